"""An RFC 3161 time-stamp server on loopback."""

import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from pyhanko.sign.timestamps import DummyTimeStamper


def rsa_certificate(name, extension, issuer=None, days=365):
    """A key and its certificate, signed by the issuer's pair or by itself."""
    key, subject = rsa.generate_private_key(65537, 2048), x509.Name.from_rfc4514_string(f"CN={name}")
    now = datetime.now(UTC)
    builder = x509.CertificateBuilder(
        issuer[1].subject if issuer else subject,
        subject,
        key.public_key(),
        x509.random_serial_number(),
        (now - timedelta(days=30)).replace(tzinfo=None),
        (now + timedelta(days=days)).replace(tzinfo=None),
    )
    return key, builder.add_extension(extension, critical=True).sign(issuer[0] if issuer else key, hashes.SHA256())


def _stamper():
    root = rsa_certificate("Test time root", x509.BasicConstraints(ca=True, path_length=None))
    usage = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    key, certificate = rsa_certificate("Test time stamps", usage, issuer=root)
    der = serialization.Encoding.DER
    return DummyTimeStamper(
        asn1_x509.Certificate.load(certificate.public_bytes(der)),
        keys.PrivateKeyInfo.load(
            key.private_bytes(der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
        ),
    )


@contextmanager
def timestamp_server():
    """Set the server's `fault` to a status and a body to make it misbehave."""
    stamper = _stamper()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            status, body = server.fault or (200, stamper.request_tsa_response(request).dump())
            self.send_response(status)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.fault, server.url = None, f"http://127.0.0.1:{server.server_port}/"
        thread = threading.Thread(target=server.serve_forever, args=[0.02])
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
