"""What every figure is made with: a canvas, labels that find room, and rendering."""
