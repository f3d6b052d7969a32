"""From steps to blocks: what a page shows, and which sentence it says. There is a package here for each method.

@presents(Compatibility)
def compatibility(step: Compatibility, page: Page) -> Contents:
    yield Heading(_("Compatibility"))
    yield _("The real support at {node} does not move:", node=page.label(step.node))
    yield page.working(step.equations)
"""
