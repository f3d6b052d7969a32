"""All that users' maths may contain. Nothing here can read or write a file, define a command or change a catcode."""

from __future__ import annotations


def _commands(names: str) -> frozenset[str]:
    return frozenset("\\" + name for name in names.split())


CHARACTERS = frozenset("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/=<>()[]|.,:;!?~")

SPACES = _commands(", : ; ! quad qquad enspace thinspace") | {"\\ "}
OPERATORS = _commands(
    "sum prod int iint iiint oint lim max min sup inf det gcd "
    "sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp ln log arg deg dim ker"
)
DELIMITERS = frozenset("()[]|./<>") | _commands(
    "{ } | langle rangle lvert rvert lVert rVert vert Vert lfloor rfloor lceil rceil lbrace rbrace "
    "uparrow downarrow backslash"
)
STYLES = _commands("displaystyle textstyle scriptstyle rm bf it")
SYMBOLS = _commands(
    "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho varrho "
    "sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega "
    "varDelta varTheta varPhi varPsi varOmega "
    "pm mp times div cdot ast star circ bullet oplus otimes odot cap cup wedge vee setminus dagger "
    "le leq ge geq ne neq ll gg approx sim simeq cong equiv propto doteq in notin subset subseteq supset "
    "perp parallel mid colon bmod "
    "to gets mapsto rightarrow leftarrow leftrightarrow Rightarrow Leftarrow Leftrightarrow longrightarrow "
    "longleftarrow Longrightarrow Longleftarrow Longleftrightarrow implies iff updownarrow nearrow searrow swarrow "
    "nwarrow infty partial nabla prime ell angle triangle top bot forall exists neg emptyset imath jmath "
    "dots ldots cdots vdots ddots % & # _ $"
)
SIZES = _commands("big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr")
# How many arguments each takes.
FUNCTIONS = {
    **dict.fromkeys(_commands("frac dfrac tfrac binom overset underset stackrel"), 2),
    **dict.fromkeys(
        _commands(
            "sqrt hat widehat bar overline underline vec overrightarrow tilde widetilde dot ddot check breve "
            "mathrm mathit mathbf mathsf mathtt mathcal boldsymbol operatorname overbrace underbrace boxed "
            "phantom hphantom vphantom xrightarrow mathopen"
        ),
        1,
    ),
}
TEXTS = _commands("text textrm textit textbf")
# The most columns that each takes. An array's are given with it.
ENVIRONMENTS = {
    **dict.fromkeys(("aligned", "array", "matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix"), 30),
    "smallmatrix": 30,
    "cases": 2,
    "gathered": 1,
}
# Other names for the above: those of MathJax, of packages that the embedded TeX lacks, and pasted characters.
ENVIRONMENT_ALIASES = {
    **dict.fromkeys(("align", "align*", "split"), "aligned"),
    **dict.fromkeys(("gather", "gather*", "equation", "equation*"), "gathered"),
    "dcases": "cases",
}
ALIASES = {
    r"\lt": "<",
    r"\gt": ">",
    r"\bm": r"\boldsymbol",
    r"\mbox": r"\text",
    r"\leqslant": r"\leq",
    r"\geqslant": r"\geq",
    r"\varnothing": r"\emptyset",
    r"\intercal": r"\top",
    r"\therefore": "∴",
    r"\degree": "°",
    "%": r"\%",
    "−": "-",
    "–": "-",
    "’": "'",
    "′": "'",
    "µ": r"\mu",
    **{
        pair[0]: "\\" + pair[1:]
        for pair in (
            *("×times", "·cdot", "⋅cdot", "÷div", "±pm", "∓mp", "≤leq", "≥geq", "≠neq", "≈approx", "≡equiv"),
            *("→to", "←gets", "⇒Rightarrow", "∑sum", "∫int", "∂partial", "∞infty", "…dots", "∆Delta"),
        )
    },
}
