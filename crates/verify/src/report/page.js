const filter = document.getElementById("filter");
if (filter) {
  const sections = [...document.querySelectorAll("section[data-verdict]")];
  const choice = (name) => filter.elements[name]?.value ?? "";
  const apply = () => {
    const find = choice("find").trim().toLowerCase();
    for (const section of sections) {
      const matches = (name) => ["", section.dataset[name]].includes(choice(name));
      const found = !find || section.textContent.toLowerCase().includes(find);
      section.hidden = !(matches("paper") && matches("verdict") && found);
    }
    const shown = sections.filter((section) => !section.hidden).length;
    filter.elements.shown.value = `${shown} of ${sections.length} shown`;
  };
  filter.addEventListener("input", apply);
  filter.addEventListener("change", apply);
  filter.addEventListener("submit", (event) => event.preventDefault());
  addEventListener("pageshow", apply);
  filter.hidden = false;
  apply();
}
