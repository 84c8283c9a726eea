"""Sections that are alike choose alike, so one of them can stand in for all while prices are sought."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, merged

_LEAST_SAVING = 4  # Sections for each cluster, on average
_MOST_RATIO_BANDS = 8


@dataclass(frozen=True, eq=False)
class Aggregation:
    """A cluster's sections have one entry node and one scope. Its largest section speaks for it."""

    representative: Ints  # (sections,)
    size: Floats  # (sections,): for a representative, its whole cluster's
    exact: bool  # Whether a cluster's sections differ in nothing but size

    @classmethod
    def of(cls, network: Network) -> "Aggregation | None":
        """None if too few sections are alike."""
        kin = network.entry.astype(np.int64) * (network.scope.max() + 1) + network.scope
        most = len(kin) // _LEAST_SAVING
        traits = [np.unique(trait, return_inverse=True)[1] for trait in (network.ratio, *network.weights.T)]
        exact = np.unique(kin, return_inverse=True)[1]
        if exact.max() >= most:
            return None
        bands = int(min(_MOST_RATIO_BANDS, most // (exact.max() + 1)))
        rough = exact * bands + traits[0] * bands // (traits[0].max() + 1)
        for trait in traits:
            exact = np.unique(exact * (trait.max() + 1) + trait, return_inverse=True)[1]
        is_exact = bool(exact.max() < most)
        _, first, cluster = np.unique(exact if is_exact else rough, return_index=True, return_inverse=True)
        return cls(
            first[cluster], np.bincount(first[cluster], network.size, len(kin)).astype(float), is_exact
        )

    def aggregated(self, keys: Ints) -> Ints:
        """The representatives' pool, with every strategy that any of their cluster has."""
        return merged(self.representative[keys >> 32] << 32 | keys & 0xFFFFFFFF)

    def own(self, keys: Ints) -> Ints:
        """Those of the keys that are representatives'."""
        return np.asarray(keys[self.size[keys >> 32] > 0])

    def options(self, network: Network, keys: Ints) -> Options:
        return replace(Options.of(network, keys), size=self.size[keys >> 32])

    def disaggregated(self, options: Options) -> Ints:
        """The pool in which every section has its representative's options."""
        cluster = np.searchsorted(options.section[options.starts], self.representative)
        counts = options.counts[cluster]
        places = np.arange(counts.sum()) + np.repeat(
            options.starts[cluster] - np.cumsum(counts) + counts, counts
        )
        return np.asarray(np.repeat(np.arange(len(counts)), counts) << 32 | options.strategy[places])
