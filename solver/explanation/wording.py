"""Every word of a reason. The report is given these tables, so that it says just what the API says."""

TITLES = {
    "committed": "Committed",
    "needed_for_floor": "Needed for the minimum PCI",
    "needed_for_target": "Needed for a target",
    "needed_for_quota": "Needed for a quota",
    "kept": "Kept from the earlier plan",
    "early_with_neighbours": "Done early, with its neighbours",
    "chosen": "Chosen",
    "hold": "Under a hold",
    "kept_free": "Kept free",
    "no_treatment": "No treatment applies",
    "no_traffic": "No traffic",
    "over_budget": "Dearer than the budget",
    "quota": "Would break a quota",
    "waits_for_neighbours": "Waits for its neighbours",
    "near_tie": "A near tie",
    "better_value_later": "Better value later",
    "outranked": "Outranked",
    "rule_first": "A rule needs the money",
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
    "kept": "The earlier plan had this work in this year, and at least {share} of that plan is to be kept.",
    "setup": "The cost includes a set-up of {setup}.",
    "project": "It is one of {count} sections in the project “{project}”, which share a set-up of {setup}.",
    "project_value": (
        "The project's value for money is {value}, against {typical} for the typical work chosen in {year}."
    ),
    "early": (
        "It is done early, to go with its neighbours: it would still be above their PCI of {pci} in {year}, "
        "and with a set-up of its own its value for money would be only {value}."
    ),
    # Work that cannot be done
    "past_hold": "The “{treatment}” done in {done}, before this plan, allows no more work before {free}.",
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
    "room_rule": (
        "Dropping that year's work of lowest value to make room would break {rule}: "
        "{measure} would be {value}, and must be {side} {limit}."
    ),
    "room_floor": (
        "Dropping that year's work of lowest value to make room would leave “{street}” at PCI {pci} "
        "in {year}, below the minimum of {floor}."
    ),
    "room_keep": (
        "Dropping that year's work of lowest value to make room would keep too little of the earlier plan."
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
    "value_tie": (
        "It is a near tie: its value for money is {value}, against {typical} for the typical work chosen "
        "in {year}, so a small change in prices or condition could change the choice."
    ),
    "tie_later": (
        "It is a near tie between “{treatment}” now for {cost}, at a value for money of {value}, and "
        "“{later_treatment}” in {year} for {later_cost}, at {later_value}. The plan waits."
    ),
    "waits": (
        "It waits until {year} to go with its neighbours, in the project “{project}” (“{later_treatment}”, "
        "value for money {later_value}). Doing “{treatment}” alone now would cost {cost} with its own "
        "set-up of {setup}, at a value of {value}."
    ),
    "better_later": (
        "The plan waits until {year}, when “{later_treatment}” for {later_cost} has a value for money of "
        "{later_value}. Doing “{treatment}” now would cost {cost}, at a value of only {value}."
    ),
    "later": "It waits for “{treatment}” in {year} ({cost}, value for money {value}).",
    "next": "Its next work is “{treatment}” in {year}.",
    "next_project": "That work is part of the project “{project}”.",
    "next_kept": "That work is kept from the earlier plan.",
}

# A change from the earlier plan may also have one of these causes.
CAUSES = TITLES | {
    "not_possible": "No longer possible",
    "knock_on": "Follows from an earlier change",
    "committed_work": "Gives way to committed work",
    "budget": "The budget is too small for all",
}

CHANGE_SENTENCES = {
    "lapsed": "The “{treatment}” planned for {year} is no longer possible: {why}.",
    "knock_on": "This follows from a change to its earlier work.",
    "not_allowed": "It would be at PCI {pci}, and “{treatment}” would not be allowed on it.",
    "no_gain": "At a PCI of {pci}, “{treatment}” would leave it no better off.",
    "replaced": "The earlier plan's “{treatment}” would cost {cost}, at a value for money of {value}.",
    "budget": "The earlier plan's works for {year} now cost {cost}, and the budget has {room} for them.",
    "new_work": "Work that the earlier plan did not have in {year}, on {streets}, takes {price}.",
    "displaces": "The work newly committed on {streets} displaces {count} in {year}, worth {worth}.",
    "committed_work": (
        "The work newly committed on {streets} takes {price} in {year}, which leaves {room} for earlier "
        "works that would cost {cost}."
    ),
}

VALUE_NOTE = (
    "Value for money is the condition that one work buys for each unit of money, so higher is better. "
    "It adds up the PCI points gained in every year that is left, multiplies them by the section's area, "
    "counts busy sections and weighted classes for more, and divides by the cost at present value. "
    "It judges each work alone, while a plan is chosen as a whole. So a plan may fund work of lower value "
    "because that work keeps a rule, opens the way for later work, or fits the money that is left."
)

NEEDS_NOTE = (
    "A need is a section that ends the plan below good condition although a treatment could improve it. "
    "Each is listed once, in the first year after its last work in which it is below good and a treatment "
    "applies, with the reason why the plan does not fund it then."
)
