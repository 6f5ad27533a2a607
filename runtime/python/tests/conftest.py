from pathlib import Path

import pandas as pd
import pytest

import pyrecourse as rc

ROOT = Path(__file__).resolve().parents[3]
EXAMPLES = ROOT / "examples"


@pytest.fixture
def harvests():
    return pd.read_csv(EXAMPLES / "farmer.csv", index_col="scenario")


@pytest.fixture
def farmer(harvests):
    return rc.load(EXAMPLES / "farmer.sp", scenarios=harvests)
