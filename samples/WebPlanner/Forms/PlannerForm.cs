using WebPlanner.Model;

namespace WebPlanner.Forms;

/// <summary>Everything that the planner types.</summary>
public sealed class PlannerForm
{
    private static readonly NumberColumn CapColumn = new("cap", "CO₂ cap", "t", 0, 1e9, IsOptional: true);

    private PlannerForm(string cap) => Cap = new(CapColumn.Key, CapColumn.Label, CapColumn, cap);

    public Field Cap { get; }

    public Sheet Periods { get; } = new(
        "period",
        [new NameColumn(), new NumberColumn("hours", "Length", "hours", 0.25, 24), new NumberColumn("demand", "Demand", "MW", 0, 1e6)],
        newRow: ["1", "500"]);

    public Sheet Plants { get; } = new(
        "plant",
        [
            new NameColumn(),
            new NumberColumn("capacity", "Capacity", "MW", 0, 1e6),
            new NumberColumn("least", "Least output", "MW", 0, 1e6, IsOptional: true) { NotAbove = "capacity" },
            new NumberColumn("limit", "Daily limit", "MWh", 0, 1e8, IsOptional: true),
            new NumberColumn("price", "Price", "€/MWh", -1e5, 1e5),
            new NumberColumn("co2", "CO₂", "t/MWh", 0, 10),
        ],
        newRow: ["100", "", "", "90", "0.3"]);

    public IEnumerable<FormError> Errors => new[] { Cap.Error }.OfType<FormError>().Concat(Periods.Errors).Concat(Plants.Errors);

    /// <summary>A day with made-up figures.</summary>
    public static PlannerForm Example()
    {
        var form = new PlannerForm(cap: "12000");
        form.Periods.Add("Night", "8", "620");
        form.Periods.Add("Day", "11", "940");
        form.Periods.Add("Evening", "5", "1240");
        form.Plants.Add("Lignite", "500", "300", "", "38", "1.1");
        form.Plants.Add("Hard coal", "400", "240", "", "46", "0.82");
        form.Plants.Add("Gas", "450", "200", "", "68", "0.37");
        form.Plants.Add("Hydro", "250", "", "1800", "15", "0");
        form.Plants.Add("Biomass", "180", "", "3600", "118", "0.05");
        form.Plants.Add("Imports", "300", "", "", "165", "0.14");
        return form;
    }

    public static PlannerForm Read(IFormCollection posted)
    {
        var form = new PlannerForm(posted[CapColumn.Key].ToString());
        form.Periods.Read(posted);
        form.Plants.Read(posted);
        return form;
    }

    /// <summary>A new model for a form that has no <see cref="Errors"/>.</summary>
    public Grid ToGrid() => new()
    {
        Periods = [.. Periods.Rows.Select(row => new Period(row[0].Text.Trim(), Hours: row[1].Number!.Value, Demand: row[2].Number!.Value))],
        Plants = [.. Plants.Rows.Select(row => new Plant
        {
            Name = row[0].Text.Trim(),
            Capacity = row[1].Number!.Value,
            LeastOutput = row[2].Number ?? 0,
            DailyLimit = row[3].Number,
            Price = row[4].Number!.Value,
            Co2Rate = row[5].Number!.Value,
            Output = new double[Periods.Count],
        })],
    };
}
