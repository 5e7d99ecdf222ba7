FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/*

COPY requirements.txt requirements-ifc.txt /source/
RUN pip install --no-cache-dir -r /source/requirements-ifc.txt
COPY . /source/
RUN pip install --no-cache-dir --no-deps /source \
    && useradd --system --create-home liftpoint \
    && install -d -o liftpoint -m 700 /data

USER liftpoint
ENV LIFTPOINT_DATA=/data PYTHONUNBUFFERED=1
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=60s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health/', timeout=5)"]
ENTRYPOINT ["liftpoint"]
CMD ["serve", "--host", "0.0.0.0"]
