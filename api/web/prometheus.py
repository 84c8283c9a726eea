"""The store's figures, as Prometheus reads them."""

from collections.abc import Iterator
from dataclasses import dataclass

from prometheus_client import Metric, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily
from prometheus_client.utils import floatToGoString

from worker.monitoring import Figures, Histogram


def prometheus_text(figures: Figures) -> bytes:
    return generate_latest(_Collector(figures))


@dataclass(frozen=True)
class _Collector:
    figures: Figures

    def collect(self) -> Iterator[Metric]:
        figures = self.figures
        yield GaugeMetricFamily("paveplan_queue_depth", "Jobs waiting for a worker.", figures.jobs["queued"])
        yield GaugeMetricFamily(
            "paveplan_oldest_wait_seconds", "The age of the oldest queued job.", figures.oldest_wait_seconds
        )
        yield GaugeMetricFamily("paveplan_live_workers", "Solver processes alive.", figures.live_workers)
        held = GaugeMetricFamily("paveplan_jobs", "Jobs held now.", labels=["status"])
        finished = CounterMetricFamily("paveplan_jobs_finished", "Jobs ever finished.", labels=["status"])
        for family, counts in ((held, figures.jobs), (finished, figures.finished_total)):
            for status, count in counts.items():
                family.add_metric([status], count)
            yield family
        yield CounterMetricFamily("paveplan_jobs_submitted", "Jobs ever accepted.", figures.submitted_total)
        yield CounterMetricFamily(
            "paveplan_lost_attempts", "Attempts whose worker died or froze.", figures.lost_attempts_total
        )
        yield CounterMetricFamily(
            "paveplan_dropped_plans", "Plans that failed the final check.", figures.dropped_plans_total
        )
        yield _histogram(
            "paveplan_job_wait_seconds", "From submission to the start of an attempt.", figures.wait
        )
        yield _histogram("paveplan_job_run_seconds", "Of the attempt that finished a job.", figures.run)


def _histogram(name: str, description: str, histogram: Histogram) -> Metric:
    buckets = [(floatToGoString(bound), count) for bound, count in histogram.buckets]  # type: ignore[no-untyped-call]
    return HistogramMetricFamily(name, description, buckets, histogram.sum_seconds)
