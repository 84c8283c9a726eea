// Where the money for a work went: money.py and making_room.py of solver/explanation.

export function whereTheMoneyWent(facts, section, year, option) {
  const [reason, ...sentences] = lackOfMoney(facts, year, option);
  const { typical } = facts.ranking(year);
  const rule = reason === "did_not_fit" && ruleThatComesFirst(facts, section, year, option);
  const isTie = !rule && reason !== "money_unspent" && facts.phrases.nearTie(option.value, typical ?? 0);
  sentences.push(...facts.saySetup(option), ...(rule ? [rule] : []));
  sentences.push(facts.sayValue(option, year, isTie ? "value_tie" : "value_against"));
  return [rule ? "rule_first" : isTie ? "near_tie" : reason, ...sentences];
}

function lackOfMoney(facts, year, option) {
  if (!facts.rules.budget) return ["money_unspent", facts.phrases.say("no_budget", facts.wordsFor(option))];
  const left = facts.left[year];
  if (facts.isOutranked(year, option)) {
    const room = left + facts.ranking(year).spendOnNoBetter(option.value);
    return ["outranked", facts.sayCost("outranked", year, option, room)];
  }
  if (facts.exceeds(option.cost, left)) return ["did_not_fit", facts.sayCost("did_not_fit", year, option, left)];
  return ["money_unspent", facts.sayCost("unspent", year, option, left)];
}

// Tries the plan with `option` in the place of as much of the year's lowest value as pays for it.
function ruleThatComesFirst(facts, section, year, option) {
  const { limits, phrases, rules, network } = facts;
  const [ranking, left] = [facts.ranking(year), facts.left[year]];
  if (facts.exceeds(option.cost, left + ranking.spend)) return null;
  const dropped = ranking.givingWay(option.cost - left - rules.rounding);
  if (!dropped.length) return null;
  const edit = facts.edit(year, [...dropped.map((other) => [other, 0]), [section, option.code]]);
  const breach = limits.targetMissed(edit) ?? limits.quotasBroken(edit)[0];
  if (breach) return facts.sayBreach("room_rule", breach, option);
  for (const other of dropped) {
    const words = facts.floorMissedWithout(other, year);
    if (words) return phrases.say("room_floor", { street: network.label(other), ...words });
  }
  // Keeping is never to blame for the loss of work that it asks for.
  return limits.keeps(section, year, option.code) === undefined && limits.keepsTooLittle(edit) ? phrases.say("room_keep") : null;
}
