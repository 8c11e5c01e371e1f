"""The part of reproduction.py's report that asks how much HC gains, as a function of the budget."""

import matplotlib.pyplot as plt
import pandas as pd
from scipy.stats import ttest_ind

import hcx
from harness.report import print_table

# From a search with HC to the same search without.
PLAIN = {"lsils-lk": "ils-lk", "lsils-lk-3dbp": "ils-lk-3dbp", "capped": "ils-lk-3dbp"}
TITLES = {
    "lsils-lk": "The paper's HC, one double bridge",
    "lsils-lk-3dbp": "The paper's HC, three double bridges",
    "capped": "HC with a cap, three double bridges",
}
TARGET_GAIN = 10


def runs_of(part, store):
    study = hcx.Study.open(store)
    runs = study.runs()
    results = (study.result(run.instance, run.algorithm, run.run) for run in runs.itertuples())
    kicks = [result.iterations / len(result.tour) for result in results]
    return runs.assign(part=part, kicks_a_city=kicks)


def gain(plain, smoothed):
    """Return by how many percent `smoothed` has less mean excess, with a 95% interval.

    The interval is Welch's for the difference of the means, scaled like the difference.
    """
    low, high = ttest_ind(plain, smoothed, equal_var=False).confidence_interval()
    scale = 100 / plain.mean()
    return scale * (plain.mean() - smoothed.mean()), scale * low, scale * high


def gains_of(runs):
    rows = []
    for (instance, part), group in runs.groupby(["instance", "part"], sort=False):
        samples = dict(list(group.groupby("algorithm")))
        for smoothed, plain in PLAIN.items():
            if smoothed in samples and plain in samples:
                kicks = samples[plain]["kicks_a_city"].mean()
                figures = gain(samples[plain]["excess"], samples[smoothed]["excess"])
                rows.append([instance, part, smoothed, kicks, *figures])
    columns = ["instance", "part", "algorithm", "kicks a city", "gain (%)", "low", "high"]
    return pd.DataFrame(rows, columns=columns).sort_values(["algorithm", "instance", "part"])


def draw(gains, image):
    figure, axes = plt.subplots(1, 3, figsize=(11, 4.2), sharex=True, sharey=True)
    figure.set_layout_engine("constrained")
    names = list(gains["instance"].unique())
    for ax, (algorithm, title) in zip(axes, TITLES.items(), strict=True):
        ax.axhline(0, color="0.3", linewidth=0.8)
        for name, rows in gains[gains["algorithm"] == algorithm].groupby("instance"):
            rows = rows.sort_values("kicks a city")
            middle, index = rows["gain (%)"], names.index(name)
            errors = [middle - rows["low"], rows["high"] - middle]
            style = {"color": f"C{index}", "marker": "osD^v<>"[index], "capsize": 2}
            ax.errorbar(rows["kicks a city"], middle, errors, label=name, elinewidth=0.8, **style)
        ax.set(xscale="log", title=title, xlabel="Kicks a city of the search without HC")
        ax.xaxis.set_major_formatter("{x:g}")
        ax.grid(alpha=0.3)
    axes[0].set_ylabel("Less mean excess with HC (%)")
    handles, labels = axes[-1].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=len(labels), frameon=False)
    figure.savefig(image, dpi=110)


def print_means(runs):
    means = runs.pivot_table("excess", ["instance", "part"], "algorithm", sort=False)
    print("### Mean final excess (%)\n")
    rows = [[*key, *row] for key, row in means.astype(object).fillna("–").iterrows()]
    print_table(["instance", "part", *means.columns], rows)


def print_overall_gains(runs):
    """Print the gain in the mean over all instances, and the mean of the instances' gains."""
    means = runs.pivot_table("excess", "instance", "algorithm", sort=False)
    plain = means.pop("ils-lk-3dbp")
    rows = [
        [name, own.mean(), 100 * (1 - own.mean() / plain.mean()), 100 * (1 - own / plain).mean()]
        for name, own in means.items()
    ]
    header = ["algorithm", "mean excess (%)", "gain in that mean (%)", "mean gain (%)"]
    print_table(header, [["ils-lk-3dbp", plain.mean(), "", ""], *rows])


def report(stores, images):
    """Report on the parts whose stores exist, given the path of each."""
    parts = {part: runs_of(part, store) for part, store in stores.items() if store.exists()}
    if "cap" in parts:
        print("## The choice of the cap\n")
        print_means(parts["cap"])
        print_overall_gains(parts.pop("cap"))
    if not parts:
        return
    print("## HC's gain with Lin-Kernighan\n")
    runs = pd.concat(parts.values())
    print_means(runs)
    gains = gains_of(runs)
    print("### Less mean excess than without HC, with 95% intervals\n")
    print_table(list(gains.columns), gains.itertuples(index=False))
    draw(gains, images / "reproduction-budget.png")
    if "lk-1ms" in parts:
        print(f"### At 1 ms a city, where the capped form is to gain {TARGET_GAIN}%\n")
        print_overall_gains(parts["lk-1ms"])
