import json

import numpy as np
import pandas as pd
from isohyet.core.regional.growth import assess_region, discordancy
from isohyet.core.stats.lmoments import fit_lmoments


def test_the_cascades_match_r_lmomrfa(shared):
    reference = json.loads((shared / "reference/lmomrfa_cascades.json").read_text())
    sites = pd.read_csv(shared / "reference/lmomrfa_cascades_sites.csv")
    ratios = sites[["t", "t_3", "t_4", "t_5"]].to_numpy()
    d, critical = discordancy(ratios[:, :3])
    np.testing.assert_allclose(d, list(reference["D"].values()), rtol=1e-6)
    assert critical == 3
    tests = assess_region(sites.n.to_numpy(), ratios, 10_000, np.random.default_rng(1))
    found = dict(zip(("H1", "H2", "H3"), tests.heterogeneity)) | {f"Z_{name}": z for name, z in tests.fit.items()}
    spread = reference["seeds_1_to_6"]
    assert all(abs(found[name] - mean) < 4 * spread["sd"][name] for name, mean in spread["mean"].items()), found
    for family, name in (("kap", "kappa"), ("wak", "wakeby")):
        np.testing.assert_allclose(
            fit_lmoments(family, tests.regional).parameters, list(reference[name].values()), rtol=1e-4
        )
    for family, expected in reference["regfit"].items():
        np.testing.assert_allclose(
            fit_lmoments(family, tests.regional).quantile(reference["F"]), expected["growth"], rtol=1e-4
        )
