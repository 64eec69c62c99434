import pytest

from girderfem import Concrete


@pytest.mark.parametrize(("fcm", "fctm"), [(41.4, 3.35), (54, 4.07), (54.01, 3.94), (99.2, 5.07)])
def test_measured_strength_follows_roosens_rule_for_tests(fcm, fctm):
    assert Concrete(fcm=fcm).fctm == pytest.approx(fctm, abs=0.006)


@pytest.mark.parametrize(
    ("name", "fcm", "fctm", "modulus"),
    [("C30/37", 38, 2.9, 33e3), ("c50/60", 58, 4.1, 37e3), ("C70/85", 78, 4.6, 41e3)],
)
def test_classes_give_table_3_1_of_eurocode_2(name, fcm, fctm, modulus):
    for concrete in (Concrete(strength_class=name), Concrete(**{"class": name}), Concrete(fck=fcm - 8)):
        assert (concrete.fcm, concrete.fck) == (fcm, fcm - 8)
        assert concrete.fctm == pytest.approx(fctm, abs=0.05)
        assert concrete.Ec == pytest.approx(modulus, abs=500)


def test_given_values_beat_the_rules():
    concrete = Concrete(fcm=40, fctm=2.5, Ec="28 GPa")
    assert (concrete.fctm, concrete.Ec) == (2.5, 28_000)
