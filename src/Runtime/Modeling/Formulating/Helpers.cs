using EffOpt.Modeling.Logic;
using EffOpt.Problems;

namespace EffOpt.Modeling.Formulating;

/// <summary>A class's formulation, as the answers and the search for a conflict need it.</summary>
internal sealed class Helpers : HelperColumns
{
    private const double Tolerance = 1e-6, RelativeTolerance = 1e-9;

    private readonly Definitions _definitions;
    private readonly SizedNames _names;
    private readonly Dictionary<int, int> _openLimits;

    /// <exception cref="ModelDataException">A choice is over a variable with no bound.</exception>
    public Helpers(LinearProgram stated, Definitions definitions, SizedNames names, double margin, Action tick)
        : base(stated, definitions.Variables)
    {
        _definitions = definitions;
        _names = names;
        var formulation = new Formulation(stated, definitions, margin, tick);
        Program = formulation.Run(names.PlaceOfRow, names.ObjectivePlaces);
        if (formulation.MissingBound is var (place, column, isUpper))
        {
            throw Refuse(place, $"makes a choice that depends on '{names.Column(column)}', which has no {(isUpper ? "upper" : "lower")} "
                + $"bound. Give that variable a {(isUpper ? "Max" : "Min")}, or limit it in a constraint of its own.");
        }
        ColumnOrigins = [.. formulation.Draft.ColumnOrigins];
        RowOrigins = [.. formulation.Draft.RowOrigins];
        _openLimits = formulation.OpenLimits;
    }

    public LinearProgram Program { get; }

    public HelperOrigin[] ColumnOrigins { get; }

    public HelperOrigin[] RowOrigins { get; }

    /// <summary>Whether the program lets a strict comparison reach its limit, and so may have plans that the class has not.</summary>
    public bool HasOpenLimits => _openLimits.Count > 0;

    /// <summary>Whether any row or objective reads a defined column.</summary>
    public static bool AreNeeded(LinearProgram stated, int variables) =>
        stated.EntryColumn.Any(column => column >= variables)
        || stated.Objectives.Take(stated.ObjectiveCount).Any(goal => goal.Coefficients.AsSpan(variables).ContainsAnyExcept(0));

    public string ColumnName(int column) => Name(ColumnOrigins, column - Variables, "helper");

    public string RowName(int row) => Name(RowOrigins, row - Stated.Rows, "link");

    public override double[] Evaluate(ReadOnlySpan<double> plan) => _definitions.Evaluate(plan)[..Stated.Columns];

    public override double[] Steady(ReadOnlySpan<double> plan) => Steadying.Of(_definitions, Stated, plan);

    public override bool IsCondition(int row) => Formulation.RequirementOf(Stated, _definitions, row) is not null;

    public override (LinearProgram Program, bool IsExact) Formulate(LinearProgram part)
    {
        var formulation = new Formulation(part, _definitions, 0, static () => { });
        return (formulation.Run(_names.PlaceOfRow, _names.ObjectivePlaces), formulation.MissingBound is null);
    }

    /// <summary>Whether a plan of the program keeps the class's constraints, and is as good there as the program takes it to be.</summary>
    public bool Confirms(ReadOnlySpan<double> plan, int objectives)
    {
        double[] point = Evaluate(plan);
        for (int row = 0; row < Stated.Rows; row++)
        {
            double activity = Stated.Activity(row, point, out double size);
            if (Math.Max(Stated.RowLower[row] - activity, activity - Stated.RowUpper[row]) > Tolerance + (RelativeTolerance * size))
                return false;
        }
        for (int index = 0; index < objectives; index++)
        {
            double claimed = Program.Objectives[index].ValueAt(plan), loss = claimed - Stated.Objectives[index].ValueAt(point);
            if (Stated.Objectives[index].Sign * loss > Tolerance + (RelativeTolerance * Math.Abs(claimed)))
                return false;
        }
        return true;
    }

    /// <summary>The exception for a plan that lies on an open limit, or with no plan for a problem that could have one.</summary>
    public ModelDataException RefuseOpenLimit(Plan? plan)
    {
        IEnumerable<int> reached = plan is null ? [] : _definitions.OnLimit(Evaluate(plan.ValueSpan));
        int column = reached.Where(_openLimits.ContainsKey).DefaultIfEmpty(_openLimits.Keys.First()).First();
        string variable = _names.Column(_definitions.FirstVariable(column));
        string fault = plan is null
            ? "which a Problem cannot hold"
            : "and plans get ever better towards the limit that it leaves out, so that none is best";
        return Refuse(
            _openLimits[column],
            $"depends on a strict comparison of '{variable}', {fault}. Include the limit, as in 'x >= 0.01' for 'x > 0'.");
    }

    private string Name(HelperOrigin[] origins, int index, string kind) =>
        FormattableString.Invariant($"{_names.Shape.Places.Name(origins[index].Member)}.{kind}{index + 1}");

    private ModelDataException Refuse(int place, string fault) =>
        new(_names.Shape.Places.Name(place), $"'{_names.Shape.Places.Name(place)}' {fault}");
}
