"""Every word of a reason. The report is given these tables, so that it says just what the API says."""

TITLES = {
    "committed": "Committed",
    "needed_for_floor": "Needed for the minimum PCI",
    "needed_for_target": "Needed for a target",
    "needed_for_quota": "Needed for a quota",
    "chosen": "Chosen",
    "hold": "Under a hold",
    "kept_free": "Kept free",
    "no_treatment": "No treatment applies",
    "no_traffic": "No traffic",
    "over_budget": "Dearer than the budget",
    "quota": "Would break a quota",
    "better_value_later": "Better value later",
    "outranked": "Outranked",
    "planned_later": "Planned for later",
    "did_not_fit": "Did not fit the money left",
    "money_unspent": "Money left unspent",
}

SENTENCES = {
    # Work that is done
    "committed": "The “{treatment}” was committed beforehand, at {cost}, so it is in every plan.",
    "funded": "The plan funds “{treatment}” for {cost}, which takes the PCI from {before} to {after}.",
    "floor": "Without it, the PCI would be {pci} in {year}, below the minimum of {floor}.",
    "missed": "Without it, {rule} would be missed: {measure} would be {value}, and must be {side} {limit}.",
    "opens": "Without it, the “{treatment}” planned for {year} would not be allowed.",
    # Work that cannot be done
    "hold": "The “{treatment}” done in {done} allows no more work before {free}.",
    "kept_free": "It was decided beforehand that this section has no work in {year}.",
    "too_good": "It is too good to treat: its kind of pavement is treated only at PCI {highest} or below.",
    "none_allowed": "No treatment is allowed on its kind of pavement at a PCI of {pci}.",
    "none_helps": "At a PCI of {pci}, no treatment that is allowed would leave it better off.",
    "no_traffic": "It has no traffic, so work on it adds nothing to the average PCI that the plan raises.",
    "covers": (
        "Doing “{treatment}” would allow no more work before {free}, "
        "and “{committed}” is already committed for {year}."
    ),
    "over_budget": "Doing “{treatment}” would cost {cost}, more than the whole budget of {room} for {year}.",
    "over_rest": (
        "Doing “{treatment}” would cost {cost}, more than the {room} that committed work leaves "
        "of the budget for {year}."
    ),
    "over_savings": (
        "Doing “{treatment}” would cost {cost}, more than the {room} that could be saved up for {year} "
        "if no other work were chosen."
    ),
    "breaks": (
        "Adding “{treatment}” would break {rule}: {measure} would be {value}, and must be {side} {limit}."
    ),
    "more_barred": "Other treatments are ruled out in the same ways.",
    # Work that could be done
    "outranked": (
        "Doing “{treatment}” would cost {cost}, and work of better value leaves only {room} for {year}."
    ),
    "did_not_fit": (
        "Doing “{treatment}” would cost {cost}, and the plan's other work leaves only {room} for {year}."
    ),
    "unspent": (
        "Doing “{treatment}” would cost {cost}. The money is there, but this plan saves it, "
        "and leaves {room} unspent."
    ),
    "no_budget": "Doing “{treatment}” would cost {cost}. No budget stops it, but this plan saves the money.",
    "value": "Its value for money is {value}.",
    "value_against": (
        "Its value for money is {value}, against {typical} for the typical work chosen in {year}."
    ),
    "better_later": (
        "The plan waits until {year}, when “{later_treatment}” for {later_cost} has a value for money of "
        "{later_value}. Doing “{treatment}” now would cost {cost}, at a value of only {value}."
    ),
    "later": "It waits for “{treatment}” in {year} ({cost}, value for money {value}).",
    "next": "Its next work is “{treatment}” in {year}.",
}

VALUE_NOTE = (
    "Value for money is the condition that one work buys for each unit of money, so higher is better. "
    "It adds up the PCI points gained in every year that is left, multiplies them by the section's area, "
    "counts busy sections for more than quiet ones, and divides by the cost at present value. "
    "It judges each work alone, while a plan is chosen as a whole. So a plan may fund work of lower value "
    "because that work keeps a rule, opens the way for later work, or fits the money that is left."
)

NEEDS_NOTE = (
    "A need is a section that ends the plan below good condition although a treatment could improve it. "
    "Each is listed once, in the first year after its last work in which it is below good and a treatment "
    "applies, with the reason why the plan does not fund it then."
)
