"""Where a problem's `currency` stands beside a sum of money."""

import unicodedata


def around_money(currency: str | None) -> tuple[str, str]:
    """The text before and after the figure. A sign such as $ or US$ goes before, and a word after."""
    if not currency:
        return "", ""
    return (currency, "") if unicodedata.category(currency[-1]) == "Sc" else ("", f" {currency}")
