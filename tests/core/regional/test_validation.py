import pytest
from isohyet import fit_regional


@pytest.mark.parametrize(("name", "against_nearest"), [("us_southwest", 0.75), ("trentino", 1)])
def test_cross_validation_on_real_networks(real, name, against_nearest):
    found = fit_regional(real(name), generator="wilks", validate=True).validation
    errors = found.short.set_index("method")
    print(errors, found.ungauged_rmse("kriged"), found.ungauged_rmse("nearest"), found.ungauged_coverage)
    assert (errors.loc["neighbours"] <= errors.loc["three years alone"] * [0.5, 0.55, 0.55]).all()
    assert (errors.loc["neighbours"] < errors.loc[["geng", "the region alone"]]).all(axis=None)
    assert found.ungauged_rmse("kriged") <= against_nearest * found.ungauged_rmse("nearest")
    assert 0.8 <= found.ungauged_coverage <= 0.97 and 0.8 <= found.short_coverage <= 0.97
