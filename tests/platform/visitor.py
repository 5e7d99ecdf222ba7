"""Someone at a running server, over real HTTP: cookies, forms and uploads, without a browser."""

import secrets
from dataclasses import dataclass
from functools import cached_property
from http.cookiejar import CookieJar
from itertools import cycle
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

import lxml.html


@dataclass
class Page:
    url: str
    status: int
    headers: object
    content: bytes

    @property
    def text(self):
        return self.content.decode()

    @cached_property
    def tree(self):
        return lxml.html.fromstring(self.text)

    def form_with(self, field):
        """The action and the values that the form with this field would send."""
        forms = [form for form in self.tree.forms if field in form.fields]
        assert forms, f"No form at {self.url} has {field}: {' '.join(self.tree.text_content().split())[:600]}"
        values = {}
        for name, value in forms[0].form_values():
            values.setdefault(name, []).append(value or "")
        return urljoin(self.url, forms[0].action or ""), values


class Visitor:
    def __init__(self, url):
        self.use(url)
        self.cookies = CookieJar()
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))

    def use(self, *urls):
        """With several servers, each request goes to the next, as from a balancer without sticky sessions."""
        self.url, self.servers = urls[0], cycle(urls)

    def get(self, path, headers=None):
        return self._send(Request(urljoin(self.url, path), headers=headers or {}))

    def post(self, path, data=(), files=None, headers=None):
        token = next(cookie.value for cookie in self.cookies if cookie.name == "csrftoken")
        headers = {"X-CSRFToken": token} | (headers or {})
        if files:
            body, headers["Content-Type"] = _multipart(dict(data), files)
        else:
            body = urlencode(data, doseq=True).encode()
        return self._send(Request(urljoin(self.url, path), body, headers))

    def submit(self, page, values, headers=None):
        """Fill in the form that has the first of these fields, and send it."""
        action, filled = page.form_with(next(iter(values)))
        return self.post(action, filled | values, headers=headers)

    def sign_in(self, username, password):
        page = self.submit(self.get("/sign-in/"), {"username": username, "password": password})
        assert "/sign-in/" not in page.url, f"{username} could not sign in ({page.status})"
        return self

    def _send(self, request):
        request.full_url = next(self.servers) + request.selector
        try:
            response = self.opener.open(request, timeout=300)
        except HTTPError as error:
            response = error
        with response:
            return Page(response.url, response.status, response.headers, response.read())


def _multipart(data, files):
    boundary = secrets.token_hex(16)
    parts = [(f'name="{name}"', str(value).encode()) for name, value in data.items()]
    parts += [(f'name="{name}"; filename="{file_name}"', content) for name, (file_name, content) in files.items()]
    body = b"".join(
        f"--{boundary}\r\nContent-Disposition: form-data; {what}\r\n\r\n".encode() + content + b"\r\n"
        for what, content in parts
    )
    return body + f"--{boundary}--\r\n".encode(), f"multipart/form-data; boundary={boundary}"
