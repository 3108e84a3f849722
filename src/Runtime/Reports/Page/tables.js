// Pages through and searches each long table. Names reach the page only as textContent.

const parsedRows = new Map();

function rowsOf(section) {
    if (!parsedRows.has(section)) parsedRows.set(section, JSON.parse(section.querySelector(".rows").textContent));
    return parsedRows.get(section);
}

function headersOf(section) {
    return [...section.querySelectorAll("thead th")].map(header => header.textContent);
}

function counted(number) {
    return number.toLocaleString("en-US");
}

function element(tag, text) {
    const made = document.createElement(tag);
    made.textContent = text;
    return made;
}

function addPaging(pager) {
    const section = pager.closest("section");
    const search = pager.querySelector("input");
    const buttons = pager.querySelectorAll("button");
    const size = Number(section.dataset.pageSize);
    const rows = rowsOf(section);
    const marked = Number(section.dataset.markedRow);
    // A number is found with or without its thousands separators, but "x[1,2]" is not "x[12]".
    const plain = text => (/^[-\d,.]+$/.test(text) ? text.replaceAll(",", "") : text.toLowerCase());
    let matches = [...rows.keys()];
    let keeps = null;
    let found = matches;
    let page = 0;

    function pageFor(button) {
        const last = Math.max(0, Math.ceil(found.length / size) - 1);
        return { first: 0, previous: Math.max(0, page - 1), next: Math.min(last, page + 1), last }[button.dataset.go];
    }

    function tableRow(index) {
        const row = document.createElement("tr");
        row.dataset.index = index;
        row.classList.toggle("marked", index === marked);
        row.append(...rows[index].map((cell, column) => element(column === 0 ? "th" : "td", cell)));
        row.firstChild.scope = "row";
        return row;
    }

    function show(wanted) {
        page = wanted;
        const shown = found.slice(page * size, (page + 1) * size);
        section.querySelector("tbody").replaceChildren(...shown.map(tableRow));
        pager.querySelector("[role=status]").textContent = shown.length === 0
            ? "No row matches"
            : `Rows ${counted(page * size + 1)}–${counted(page * size + shown.length)} of ${counted(found.length)}`;
        // A disabled button would lose the keyboard's focus.
        for (const button of buttons) button.setAttribute("aria-disabled", pageFor(button) === page);
    }

    function narrow() {
        found = keeps ? matches.filter(index => keeps[index]) : matches;
        show(0);
    }

    search.addEventListener("input", () => {
        const typed = search.value.trim().toLowerCase();
        const isMatch = cell => cell.toLowerCase().includes(typed) || plain(cell).includes(typed);
        matches = [...rows.keys()].filter(index => rows[index].some(isMatch));
        narrow();
    });
    // Another script may send a flag for each row, to say which to keep.
    section.addEventListener("filter", event => {
        keeps = event.detail;
        narrow();
    });
    for (const button of buttons) button.addEventListener("click", () => show(pageFor(button)));
    for (const control of pager.querySelectorAll("[hidden]")) control.hidden = false;
    show(0);
}

document.querySelectorAll(".pager").forEach(addPaging);
