// Paints plans by adding up how many cover each pixel. A browser takes seconds to stroke 20,000 lines, while a sum
// follows a moving limit by adding or taking away only the plans that crossed it. It also shows where plans crowd.

const keptColour = [59, 130, 246];
const droppedColour = [136, 146, 166];

class Density {
    // shape.add(sums, width, plans, amount) adds plans to the sums, and shape.cover(sums, width, cover) reads them.
    constructor(canvas, count, shape) {
        this.context = canvas.getContext("2d");
        this.image = this.context.createImageData(canvas.width, canvas.height);
        this.shape = shape;
        this.keeps = new Uint8Array(count).fill(1);
        this.allSums = new Float64Array(canvas.width * canvas.height);
        shape.add(this.allSums, canvas.width, [...this.keeps.keys()], 1);
        this.sums = this.allSums.slice();
        this.all = new Float32Array(this.sums.length);
        this.kept = new Float32Array(this.sums.length);
        shape.cover(this.allSums, canvas.width, this.all);
        this.droppedShade = shadeFor(this.all, count, shape.boldness);
    }

    show(keeps) {
        const [kept, dropped, gained, lost] = [[], [], [], []];
        for (let plan = 0; plan < this.keeps.length; plan++) {
            (keeps[plan] ? kept : dropped).push(plan);
            if (keeps[plan] !== this.keeps[plan]) (keeps[plan] ? gained : lost).push(plan);
        }

        // After a long jump it is quicker to start from none of the plans, or from all.
        const add = (plans, amount) => this.shape.add(this.sums, this.image.width, plans, amount);
        if (gained.length + lost.length < Math.min(kept.length, dropped.length)) {
            add(gained, 1);
            add(lost, -1);
        } else if (kept.length < dropped.length) {
            this.sums.fill(0);
            add(kept, 1);
        } else {
            this.sums.set(this.allSums);
            add(dropped, -1);
        }

        this.keeps = keeps.slice(0, this.keeps.length);
        this.shape.cover(this.sums, this.image.width, this.kept);
        this.paint(shadeFor(this.kept, kept.length, this.shape.boldness));
    }

    paint(keptShade) {
        const { all, kept, droppedShade } = this;
        const pixels = this.image.data.fill(0);
        for (let pixel = 0; pixel < all.length; pixel++) {
            if (all[pixel] < 0.01) continue;
            const front = opacityOf(kept[pixel], keptShade);
            const opacity = front + (1 - front) * 0.4 * opacityOf(all[pixel] - kept[pixel], droppedShade);
            for (let part = 0; part < 3; part++) {
                pixels[4 * pixel + part] = droppedColour[part] + ((keptColour[part] - droppedColour[part]) * front) / opacity;
            }

            pixels[4 * pixel + 3] = 255 * opacity;
        }

        this.context.putImageData(this.image, 0, 0);
    }
}

// One plan alone is always plain to see, and a pixel with the usual crowd is halfway from there to solid.
function shadeFor(cover, count, boldness) {
    let [sum, covered] = [0, 0];
    for (let pixel = 0; pixel < cover.length; pixel++) {
        if (cover[pixel] < 0.5) continue;
        sum += cover[pixel];
        covered++;
    }

    return { single: Math.min(0.9, Math.max(0.22, boldness / count ** 0.25)), usual: Math.max(2, sum / (covered || 1)) };
}

function opacityOf(cover, { single, usual }) {
    return cover <= 1 ? single * Math.max(0, cover) : single + ((1 - single) * (cover - 1)) / (cover - 1 + usual);
}

// Lines from each axis to the next: xs[axis][plan] across, and bands[axis] from a top row to a bottom one.
// A line covers a row of pixels in the shape of a tent. Only the tent's three bends are stored, so a flat line costs no
// more than a steep one, and summing twice along the row brings the tent back.
function lineShape(xs, bands, thickness) {
    function bend(sums, row, x, size) {
        const whole = x | 0;
        sums[row + whole] += size * (1 - (x - whole));
        sums[row + whole + 1] += size * (x - whole);
    }

    function add(sums, width, plans, amount) {
        const [starts, slopes, halves] = [0, 1, 2].map(() => new Float64Array(plans.length));
        bands.forEach(([top, bottom], band) => {
            plans.forEach((plan, at) => {
                starts[at] = xs[band][plan] + 0.5;
                slopes[at] = (xs[band + 1][plan] - xs[band][plan]) / (bottom - top);
                halves[at] = thickness * Math.sqrt(1 + slopes[at] ** 2);
            });
            for (let y = top; y < bottom; y++) {
                for (let at = 0; at < starts.length; at++) {
                    const x = starts[at] + slopes[at] * (y - top + 0.5);
                    const size = amount / halves[at];
                    bend(sums, y * width, x - halves[at], size);
                    bend(sums, y * width, x, -2 * size);
                    bend(sums, y * width, x + halves[at], size);
                }
            }
        });
    }

    function cover(sums, width, into) {
        for (let row = 0; row < sums.length; row += width) {
            for (let pixel = row, slope = 0, height = 0; pixel < row + width; pixel++) into[pixel] = height += slope += sums[pixel];
        }
    }

    return { add, cover, boldness: 1.3 };
}

function dotShape(xs, ys, radius) {
    function add(sums, width, plans, amount) {
        for (const plan of plans) {
            const x = xs[plan] - 0.5;
            const y = ys[plan] - 0.5;
            for (let row = Math.ceil(y - radius - 0.5); row < y + radius + 0.5; row++) {
                for (let column = Math.ceil(x - radius - 0.5); column < x + radius + 0.5; column++) {
                    const inside = radius + 0.5 - Math.sqrt((column - x) ** 2 + (row - y) ** 2);
                    if (inside > 0) sums[row * width + column] += amount * Math.min(1, inside);
                }
            }
        }
    }

    return { add, cover: (sums, _, into) => into.set(sums), boldness: 2.6 };
}

