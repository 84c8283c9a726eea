// The search, the list of streets, and the street that the address names.

import { Spelling } from "../../report/static/spelling.js";
import { byId, counted, element, parentOf } from "../../report/static/text.js";

const STREETS_AT_ONCE = 600;

const { streets: rows, texts, spellings } = JSON.parse(byId("report-data").textContent);
const streets = rows.map(([link, name, stretches]) => ({ href: `#street=${encodeURIComponent(link)}`, link, name, stretches }));
const spelling = new Spelling(spellings);
let [found, listed] = [streets, STREETS_AT_ONCE];

// A cross street only narrows the search. A house's number is passed over.
function matching(typed) {
  const finds = spelling.finder(typed);
  const named = streets.filter(({ name }) => finds(name));
  if (named.length) return named.sort((one, other) => spelling.rank(typed, one.name) - spelling.rank(typed, other.name));
  const withoutNumber = typed.replace(/^\d\S*\s+/, "");
  if (withoutNumber !== typed) return matching(withoutNumber);
  return streets.filter(({ stretches }) => stretches.some(([label]) => finds(label)));
}

function search() {
  const typed = byId("search").value.trim();
  [found, listed] = [typed ? matching(typed) : streets, STREETS_AT_ONCE];
  byId("result").replaceChildren(...verdict(typed));
  list();
  show(typed && (found.length === 1 || (found.length && spelling.rank(typed, found[0].name) <= 1)) ? found[0] : null);
}

function verdict(typed) {
  if (!typed) return [`Or choose from ${counted(streets.length, "street")}.`];
  if (found.length) return [`${counted(found.length, "street")} ${found.length === 1 ? "matches" : "match"} “${typed}”.`];
  const nearest = spelling.nearest(typed, streets.map(({ name }) => name));
  const offer = nearest ? [" Did you mean ", linkTo(streets.find(({ name }) => name === nearest)), "?"] : [];
  return [`This plan has no street called “${typed}”. It may be private, or looked after by someone else.`, ...offer];
}

function linkTo(street) {
  const link = Object.assign(element("a", street.name), { href: street.href });
  link.addEventListener("click", () => open(street)); // The address may name it already, and so not change
  return link;
}

function list() {
  byId("streets").replaceChildren(...found.slice(0, listed).map((street) => parentOf("li", [linkTo(street)])));
  byId("more").hidden = found.length <= listed;
}

function show(street) {
  byId("street").hidden = !street;
  if (!street) return;
  byId("street-name").textContent = street.name;
  byId("street-link").href = street.href;
  byId("stretches").replaceChildren(...street.stretches.map(([label, text]) => {
    const [years, sentences] = texts[text];
    const badge = element("b", years ? `Planned for ${years}` : "No work planned", years ? "years worked" : "years");
    return parentOf("li", [...(label === street.name ? [] : [element("h3", label)]), badge, element("p", sentences)]);
  }));
}

function open(street) {
  show(street);
  byId("street-name").focus();
}

function followAddress() {
  const link = new URLSearchParams(location.hash.slice(1)).get("street");
  const street = streets.find((each) => each.link === link);
  if (street) return open(street);
  if (link === null) return show(null);
  byId("search").value = link.replaceAll("-", " ");
  search();
}

byId("search").addEventListener("input", search);
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (byId("search").value.trim()) byId("streets").querySelector("a")?.click();
});
byId("more").addEventListener("click", () => {
  listed += STREETS_AT_ONCE;
  list();
  byId("streets").children[listed - STREETS_AT_ONCE].firstChild.focus();
});
addEventListener("hashchange", followAddress);
search();
followAddress();
