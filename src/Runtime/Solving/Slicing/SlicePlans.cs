using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Integers.Pareto;
using EffOpt.Kernels;
using EffOpt.Problems;

namespace EffOpt.Solving.Slicing;

/// <summary>Rebuilds the plans of a frontier with integer variables, by sweeping a plan's slice again. It keeps the last sweep.</summary>
internal sealed class SlicePlans(Problem problem, Slices slices) : PlanWorkshop(problem)
{
    private (Assignment Assignment, Frontier Frontier)? _swept;

    private LinearProgram Program => Problem.Program;

    /// <summary>A minimised value with no constant, as the user has it.</summary>
    public double ToUser(int objective, double value) =>
        Program.Objectives[objective].Constant - (Program.Objectives[objective].Sign * value) + 0.0;

    public double FromUser(int objective, double value) =>
        Program.Objectives[objective].Sign * (Program.Objectives[objective].Constant - value);

    /// <param name="choice">The plan.</param>
    /// <param name="rate">An exchange rate at which no plan is better, or NaN.</param>
    public Plan PlanOf(Choice choice, double rate) => new(OutcomeOf(choice, rate), new Source(this, choice, rate));

    /// <summary>A plan that needs neither the problem nor its slice again.</summary>
    public Plan FinishedPlanOf(Choice choice) =>
        new(Problem.Names, Program, OutcomeOf(choice, double.NaN), BuildSheet(choice, double.NaN));

    /// <param name="point">The plan.</param>
    /// <param name="rates">The exchange rates at which no plan is better.</param>
    public FrontierPoint PointOf(ChainPoint point, RateRange rates) => new(
        OutcomeOf(point.Choice, rates.Inner), new Source(this, point.Choice, rates.Inner), 1 / (1 + rates.Greatest), 1 / (1 + rates.Least))
    {
        IsOpen = point.IsOpen,
    };

    private static double[] WeightsAt(double rate) => [1 / (1 + rate), 1 / (1 + (1 / rate))];

    private Outcome OutcomeOf(Choice choice, double rate)
    {
        double[] criteria = [ToUser(0, choice.Point.First), ToUser(1, choice.Point.Second)];
        return new Outcome(criteria, Program.HasPreference ? ToUser(2, choice.Point.Preference) : criteria[0], WeightsAt(rate));
    }

    private double[] BuildValues(Choice choice)
    {
        if (choice.Values is { } values)
            return values;
        double[] whole = choice.Assignment.ToPlan(Program.Columns);
        return slices.Columns.Length == 0 ? whole : slices.Complete(whole, FindOnSlice(choice, whole));
    }

    /// <summary>The prices of any plan that is optimal at the same weights suit this one too.</summary>
    private PlanSheet BuildSheet(Choice choice, double rate)
    {
        double[] weights = WeightsAt(double.IsNaN(rate) ? 1 : rate), prices = new double[Program.Rows];
        if (slices.Columns.Length > 0)
        {
            double[] whole = choice.Assignment.ToPlan(Program.Columns);
            Plan priced = double.IsNaN(rate) ? FindOnSlice(choice, whole) : Sweep(choice, whole).PlanForWeights(weights[0], weights[1])!;
            IReadOnlyList<ConstraintResult> rows = priced.Constraints;
            weights = [.. priced.Weights];
            for (int row = 0; row < rows.Count; row++)
                prices[slices.Rows[row]] = (-Program.Objectives[0].Sign * rows[row].ShadowPrice) + 0.0;
        }

        return FixedSheet.Of(Program, BuildValues(choice), prices, weights);
    }

    /// <summary>A limit on either criterion leads there, but on an edge that is nearly level only one does so precisely.</summary>
    private Plan FindOnSlice(Choice choice, double[] whole)
    {
        Frontier frontier = Sweep(choice, whole);
        Triple wanted = choice.Point + (slices.OffsetOf(whole) * -1);
        Plan Under(int criterion) => frontier.PlanAtLimit(criterion, Math.Max(wanted[criterion], frontier.Ideal[criterion]))!;
        double Miss(Plan plan, int criterion) =>
            Math.Abs(plan.Totals[criterion] - wanted[criterion]) / (frontier.Nadir[criterion] - frontier.Ideal[criterion]);
        Plan byFirst = Under(0), bySecond = Under(1);
        return Miss(byFirst, 1) < Miss(bySecond, 0) ? byFirst : bySecond;
    }

    private Frontier Sweep(Choice choice, double[] whole)
    {
        if (_swept?.Assignment != choice.Assignment)
        {
            var meter = new Meter();
            meter.Start(SolveOptions.Default, CancellationToken.None);
            _swept = (choice.Assignment, slices.Sweep(whole, meter));
        }

        return _swept.Value.Frontier;
    }

    private sealed class Source(SlicePlans plans, Choice choice, double rate) : PlanSource(plans)
    {
        protected override double[] BuildValues() => plans.BuildValues(choice);

        protected override PlanSheet BuildSheet() => plans.BuildSheet(choice, rate);
    }
}
