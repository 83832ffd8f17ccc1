"""The letters that others use for the papers' quantities."""

from typing import NamedTuple


class Letters(NamedTuple):
    """Marked up: those of Eurocode 2 and its textbooks, and of the Anglo-American modular-ratio books."""

    today: str = ""
    anglo_american: str = ""


OTHER_LETTERS = {
    "width": Letters("$b$, $b_eff$", "$b$"),
    "web_width": Letters("$b_w$", "$b′$"),
    "effective_depth": Letters("$d$", "$d$"),
    "total_depth": Letters("$h$", "$D$, $t$"),
    "slab_thickness": Letters("$h_f$", "$t$"),
    "neutral_axis": Letters("$x$", "$k d$"),
    "lever_arm": Letters("$z$", "$j d$"),
    "steel": Letters("$A_s$", "$A_s$"),
    "top_steel": Letters("$A_s2$", "$A′_s$"),
    "moment": Letters("$M$", "$M$"),
    "steel_moment": Letters("$M_s$", "$N e$"),
    "axial": Letters("$N$", "$N$, $P$"),
    "support_shear": Letters("$V$", "$V$"),
    "prestress": Letters("$P$", "$F$"),
    "sigma_b": Letters("$σ_c$", "$f_c$"),
    "sigma_e": Letters("$σ_s$", "$f_s$"),
    "yield_stress": Letters("$f_y$", "$f_y$"),
    "cube_strength": Letters("$f_{c,cube}$", "$u$"),
    "tau_0": Letters("$τ$", "$v$"),
    "n": Letters("$α_e$", "$n$, $m$"),
    "gamma": Letters("$σ_s/σ_c$", "$f_s/f_c$"),
    "xi": Letters("$ξ$", "$k$"),
    "rho": Letters("$ζ$", "$j$"),
    "delta": Letters("$h_f/d$", "$t/d$"),
    "mu_percent": Letters("$ρ$", "$p$"),
    "K1": Letters("", "$k j/2$"),
    "K2": Letters("", "$p j$"),
}
