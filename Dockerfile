FROM python:3.13-slim AS build
RUN python -m venv /opt/paveplan
ENV PATH=/opt/paveplan/bin:$PATH
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY solver solver
COPY paveplan_io paveplan_io
COPY paveplan_kept paveplan_kept
COPY worker worker
COPY api api
COPY paveplan paveplan
# hadolint ignore=DL3013
RUN pip install --no-cache-dir --constraint constraints.txt ".[rivals]"

FROM python:3.13-slim
COPY --from=build /opt/paveplan /opt/paveplan
ENV PATH=/opt/paveplan/bin:$PATH PYTHONUNBUFFERED=1
# nobody
USER 65534:65534
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "from http.client import HTTPConnection; api = HTTPConnection('127.0.0.1', 8000); api.request('GET', '/healthz'); assert api.getresponse().status == 200"]
ENTRYPOINT ["paveplan"]
CMD ["api", "--host", "0.0.0.0", "--port", "8000"]
