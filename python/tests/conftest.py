import geopandas as gpd
import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def homes():
    """Forty homes in a projected system, under labels that no file would carry unchanged."""
    random = np.random.default_rng(1)
    frame = pd.DataFrame({"people": random.integers(1, 50, 40), "ward": list("NS") * 20}, index=[f"=häus, {k} " for k in range(40)])
    return gpd.GeoDataFrame(frame, geometry=gpd.points_from_xy(*(random.random((2, 40)) * 9000 + [[500_000], [5_000_000]])), crs=32633)


@pytest.fixture
def plots(homes):
    """Six sites in another system, whose labels are numbers in no order."""
    shifted = homes.geometry.iloc[:6].translate(100, 50).to_crs(4326)
    return gpd.GeoDataFrame({"beds": [300, 400, 500, 600, 700, 800]}, geometry=shifted.array, index=[5, 3, 0, 9, 1, 2])


@pytest.fixture
def costs():
    return np.random.default_rng(2).integers(1, 60, (12, 5)).astype(float)
