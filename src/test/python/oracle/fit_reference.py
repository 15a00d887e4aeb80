"""Prints what SciPy and lifelines give for the bundled log. IncidentFitTest holds these values."""

import warnings
from pathlib import Path

import lifelines
import numpy as np
import pandas as pd
from scipy import stats

warnings.simplefilter("ignore")
log = pd.read_csv(Path(__file__).parents[4] / "datasets/valley-incidents.csv", parse_dates=["start"])
minutes = log[log.cause == "broken down train"].minutes.loc[lambda values: values > 0].to_numpy()
FAMILIES = {
    "exponential": stats.expon,
    "lognormal": stats.lognorm,
    "weibull": stats.weibull_min,
    "gamma": stats.gamma,
    "loglogistic": stats.fisk,
}
for cap in 10_000, 45:
    ended, censored = minutes[minutes < cap], np.full((minutes >= cap).sum(), cap)
    for name, family in FAMILIES.items():
        *shape, _, scale = family.fit(stats.CensoredData(ended, right=censored) if len(censored) else ended, floc=0)
        fitted = family(*shape, scale=scale)
        aic = 2 * (len(shape) + 1) - 2 * (fitted.logpdf(ended).sum() + fitted.logsf(censored).sum())
        print(f"{cap}, {name}, {aic:.4f}, {scale:.4f}, {fitted.ppf(0.99):.3f}")

capped, seen = np.minimum(minutes, 45), minutes < 45
for fitter in lifelines.WeibullFitter(), lifelines.LogLogisticFitter():
    print(fitter.fit(capped, seen).summary[["coef", "se(coef)"]], fitter.AIC_)
print("Kaplan-Meier median", lifelines.KaplanMeierFitter().fit(capped, seen).median_survival_time_)
print("time of day", stats.chisquare(np.bincount(log.start.dt.hour, minlength=24)))
days = (log.start - log.start.min().normalize()).dt.total_seconds() / 86400
print("trend", 2 * stats.norm.sf(abs(days.mean() / np.ceil(days.max()) - 0.5) * np.sqrt(12 * len(days))))
