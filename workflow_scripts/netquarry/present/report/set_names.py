"""Gene sets' names, made easier to read."""

import re

_SENTENCE = re.compile(r"(?:KEGG|REACTOME|HALLMARK|GO|GOBP|GOCC|GOMF|WP|BIOCARTA|PID)_([A-Z0-9_]+)")
_ACRONYMS = "ABC ADP AMP ATP DNA ECM ER GPCR GTP II III IV JAK MAPK MHC NAD NADH NADP PPAR RNA STAT"
_ACRONYMS += " TCA TGF TNF UV VEGF WNT"
# MSigDB's computational sets and perturbation signatures, such as MODULE_54 and RPS14_DN.V1_DN.
_CODE = re.compile(r"(MODULE|GNF2|MORF|GCM|CAR)_.*|.*[._](UP|DN)")


def readable(name: str) -> str:
    """``KEGG_DNA_REPLICATION`` becomes ``DNA replication``. Other names stay as they are."""
    match = _SENTENCE.fullmatch(name)
    if not match:
        return name
    words = [
        word if word in _ACRONYMS.split() or not word.isalpha() or len(word) == 1 else word.lower()
        for word in match[1].split("_")
    ]
    text = " ".join(words)
    return text[0].upper() + text[1:]


def is_in_words(name: str) -> bool:
    """Whether the name tells a reader what the set is."""
    return not _CODE.fullmatch(name)
