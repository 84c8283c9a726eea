def test_the_page_needs_no_key_and_may_run_only_its_own_scripts(make_api):
    api = make_api(api_keys=("a-key-for-the-front-page",))
    page = api.get("/")
    assert (page.status_code, page.mimetype) == (200, "text/html")
    assert "script-src 'self';" in page.headers["Content-Security-Policy"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]
    assert api.get("/front/main.js").mimetype == "text/javascript"


def test_only_the_pages_own_files_are_served(api):
    for name in ("serving.py", "..%2Fserving.py", "index.html", "missing.js"):
        assert api.get(f"/front/{name}").status_code == 404
