from axe_playwright_python.sync_playwright import Axe


def serious_findings(page):
    """What axe-core holds to be serious or critical on the page as it now stands, with the elements."""
    return [
        (found["id"], found["help"], [node["html"][:200] for node in found["nodes"][:3]])
        for found in Axe().run(page).response["violations"]
        if found["impact"] in ("serious", "critical")
    ]
