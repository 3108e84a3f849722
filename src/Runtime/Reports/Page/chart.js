// Takes over from the chart's own tips, so that the pointer and the arrow keys reach corners that have no dot too.

function addCursor(plot) {
    const svg = plot.querySelector("svg");
    const cursor = plot.querySelector(".cursor");
    const tip = plot.querySelector(".tip");
    const table = document.getElementById("corners");
    const headers = headersOf(table);
    const rows = rowsOf(table);
    const places = JSON.parse(document.querySelector(".places").textContent);
    const best = document.getElementById("best");
    const mark = svg.querySelector(".effopt-mark")?.transform.baseVal[0].matrix;
    const markedCorner = Number(table.dataset.markedRow);
    const bestPlan = -1; // Stands for a corner's index where the best plan is not a corner.
    const reach = 60;
    const placeOf = corner => (corner === bestPlan ? [mark.e, mark.f] : places[corner]);
    let current = 0;

    function factsOf(corner) {
        if (corner === bestPlan) return [...best.querySelectorAll("dt")].map(name => [name.textContent, name.nextSibling.textContent]);
        const end = headers.at(-1) === "Weight" ? -1 : undefined;
        return headers.map((header, column) => [header, rows[corner][column]]).slice(1, end).filter(([, value]) => value);
    }

    function headingOf(corner) {
        if (corner === bestPlan) return "Best plan";
        const remark = corner === markedCorner ? " · Best plan" : rows[corner][0].includes("open end") ? " · Open end" : "";
        return `${headers[0]} ${counted(corner + 1)} of ${counted(rows.length)}${remark}`;
    }

    function show(corner) {
        current = corner;
        const facts = document.createElement("dl");
        facts.append(...factsOf(corner).flatMap(([name, value]) => [element("dt", name), element("dd", value)]));
        tip.replaceChildren(element("strong", headingOf(corner)), facts);
        moveTo(...placeOf(corner).map(length => (length * plot.clientWidth) / svg.viewBox.baseVal.width));
    }

    // The tip lies towards plans that are worse on both criteria, where it hides none of the frontier.
    function moveTo(x, y) {
        const gap = 12;
        const left = plot.dataset.worse.includes("right") ? x + gap : x - gap - tip.offsetWidth;
        const fitsAbove = plot.getBoundingClientRect().top + y > gap + tip.offsetHeight;
        const top = plot.dataset.worse.includes("up") && fitsAbove ? y - gap - tip.offsetHeight : y + gap;
        tip.style.translate = `${Math.max(0, Math.min(left, plot.clientWidth - tip.offsetWidth))}px ${top}px`;
        cursor.style.translate = `${x}px ${y}px`;
        cursor.hidden = false;
    }

    function hide() {
        cursor.hidden = true;
        tip.replaceChildren();
        tip.style.translate = "";
    }

    function distance(corner, x, y) {
        const place = placeOf(corner);
        return Math.hypot(place[0] - x, place[1] - y);
    }

    function nearestCorner(x, y) {
        return places.reduce((nearest, _, corner) => (distance(corner, x, y) < distance(nearest, x, y) ? corner : nearest), 0);
    }

    function point(event) {
        const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
        let nearest = nearestCorner(x, y);
        if (mark && distance(bestPlan, x, y) < distance(nearest, x, y) + 1) nearest = markedCorner;
        if (distance(nearest, x, y) > reach) hide();
        else if (nearest !== current || cursor.hidden) show(nearest);
    }

    function step(event) {
        if (event.key === "Escape") hide();
        const last = places.length - 1;
        const right = places[last][0] >= places[0][0] ? 1 : -1;
        const up = places[last][1] <= places[0][1] ? 1 : -1;
        const leap = Math.ceil(places.length / 100);
        const from = current === bestPlan ? nearestCorner(...placeOf(bestPlan)) : current;
        const wanted = {
            ArrowRight: from + right, ArrowLeft: from - right, ArrowUp: from + up, ArrowDown: from - up,
            PageDown: from + leap, PageUp: from - leap, Home: 0, End: last,
        }[event.key];
        if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        const corner = Math.min(last, Math.max(0, wanted));
        svg.querySelector(`[data-corner="${corner}"]`)?.focus();
        show(corner);
    }

    plot.classList.add("scripted");
    svg.addEventListener("pointermove", point);
    svg.addEventListener("click", point);
    svg.addEventListener("pointerleave", event => event.pointerType === "touch" || hide());
    // Chromium makes an SVG element a tab stop if it has a focus listener, so these go on its parent.
    plot.addEventListener("focusin", event => show(Number(event.target.dataset.corner)));
    plot.addEventListener("focusout", hide);
    plot.addEventListener("keydown", step);
    addEventListener("resize", hide);
}

document.querySelectorAll(".plot").forEach(addCursor);
