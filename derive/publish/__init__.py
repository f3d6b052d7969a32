"""Books, exams and exports."""
