"""What the literature calls the codes, and the disguises of them that have a name of their own.

Each key is a composition of built-in entries. The first name is the usual one.
"""

KNOWN_AS = {
    "lehmer": ("the Lehmer code",),
    "inversion_table": ("the inversion table",),
    "b": ("Baril and Vajnovszki's code b",),
    "denert": ("Foata and Zeilberger's Denert code",),
    "major": ("the major code",),
    "sorting": ("the sorting code",),
    "han_denert": ("Han's Denert code",),
    "rawlings": ("Rawlings' code for r = 2",),
    "rawlings(3)": ("Rawlings' code for r = 3",),
    "rawlings(4)": ("Rawlings' code for r = 4",),
    "mcmahon": ("Vajnovszki's McMahon code", "Han's cyclic major code"),
    "vajnovszki_gamma": ("Vajnovszki's Gamma transform of the Lehmer code",),
    "vajnovszki_theta": ("Vajnovszki's Theta transform of the Lehmer code",),
    "vajnovszki_lambda": ("Vajnovszki's Lambda transform of the Lehmer code",),
    "vajnovszki_upsilon": ("Vajnovszki's Upsilon transform of the Lehmer code",),
    "trotter": ("the code of the Steinhaus-Johnson-Trotter rank",),
    "lehmer_B": ("the Lehmer code of type B",),
    "v_code": ("Foata's V-code",),
    "reflect @ sorting @ inverse": (
        "Mantaci and Rakotondrajao's code",
        "the code of Myrvold and Ruskey's rank",
        "the choices of the Fisher-Yates shuffle",
    ),
    "inversion_table @ reverse_complement": ("Hivert, Novelli and Thibon's code Ic read backwards",),
    "reflect @ major @ complement": ("Hivert, Novelli and Thibon's code Mc read backwards",),
    "v_code @ antidiagonal": ("Hivert, Novelli and Thibon's saillance code read backwards",),
}

CONFIRMED = {"lehmer", "inversion_table", "b", "denert", "major", "sorting", "han_denert", "trotter", "lehmer_B"}
"""The others have not been compared with the text of their source, which may differ by a symmetry."""

OTHER_PARAMETERS = {"rawlings": (3, 4), "rmaj": (3, 4)}
"""The values, beside its default, at which `compare` tries an entry. At n <= 5, any larger r gives one code."""
