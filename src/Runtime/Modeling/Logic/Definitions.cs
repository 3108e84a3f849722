using EffOpt.Integers.Model;
using EffOpt.Problems;

namespace EffOpt.Modeling.Logic;

/// <summary>The columns of a model as its class states it: the variables, and then one for each distinct kink or condition.</summary>
/// <remarks>It refers to none of the user's objects, so answers may keep it.</remarks>
internal sealed class Definitions
{
    // With larger coefficients, a step of one would be lost in the solver's tolerances.
    private const double LargestWholeCoefficient = 1e9;

    private readonly List<(Definition Definition, int Place)> _defined = [];
    private readonly Dictionary<Definition, int> _columns = [];
    private readonly List<bool> _isWhole;

    /// <param name="lower">The variables' lower bounds.</param>
    /// <param name="upper">Their upper bounds.</param>
    /// <param name="isWhole">Which of them are whole, or nothing if none is.</param>
    public Definitions(double[] lower, double[] upper, bool[] isWhole)
    {
        Variables = lower.Length;
        _isWhole = [.. isWhole.Length > 0 ? isWhole : new bool[Variables]];
        Ranges = RangesWithin(lower, upper);
    }

    public int Variables { get; }

    public int Columns => Variables + _defined.Count;

    /// <summary>What follows from the variables' own bounds.</summary>
    public Ranges Ranges { get; }

    /// <summary>The place of the member that is being read.</summary>
    public int Place { get; set; }

    /// <summary>Null for a variable.</summary>
    public Definition? this[int column] => column < Variables ? null : _defined[column - Variables].Definition;

    /// <summary>The place of the member that first used a defined column.</summary>
    public int PlaceOf(int column) => _defined[column - Variables].Place;

    public bool IsWhole(int column) => _isWhole[column];

    public bool IsBinary(int column) => _isWhole[column] && Interval.Binary.Contains(Ranges[column]);

    public int Intern(Definition definition, bool isWhole = true)
    {
        if (_columns.TryAdd(definition, Columns))
        {
            _defined.Add((definition, Place));
            _isWhole.Add(isWhole);
            Ranges.Add(Ranges.Of(definition));
        }
        return _columns[definition];
    }

    /// <summary>The least factor that makes the forms whole at every plan, or 0 if there is none.</summary>
    public double WholeFactor(params Affine[] forms)
    {
        if (!forms.All(form => form.Columns.All(IsWhole)))
            return 0;
        double[] numbers = [.. forms.SelectMany(form => form.Values.Append(form.Constant))];
        double factor = CommonMeasure.WholeFactor(numbers);
        return factor * numbers.Max(Math.Abs) <= LargestWholeCoefficient ? factor : 0;
    }

    /// <summary>The range of every column, where the variables have these bounds.</summary>
    public Ranges RangesWithin(double[] lower, double[] upper)
    {
        var ranges = new Ranges([]);
        for (int column = 0; column < Variables; column++)
        {
            Interval bounds = Interval.OfBounds(lower[column], upper[column]);
            ranges.Add(_isWhole[column] ? bounds.Whole : bounds);
        }
        foreach (var (definition, _) in _defined)
            ranges.Add(ranges.Of(definition));
        return ranges;
    }

    /// <summary>The value of every column, from those of the variables. Any further values are ignored.</summary>
    public double[] Evaluate(ReadOnlySpan<double> variables)
    {
        var point = new double[Columns];
        variables[..Variables].CopyTo(point);
        for (int column = Variables; column < point.Length; column++)
            point[column] = ValueOf(this[column]!, point);
        return point;
    }

    /// <summary>Gives the arrays of a program, which may end with the variables, an entry for every column.</summary>
    public void Widen(LinearProgram program)
    {
        IEnumerable<Interval> defined = Enumerable.Range(Variables, _defined.Count).Select(column => Ranges[column]);
        program.ColumnLower = [.. program.ColumnLower, .. defined.Select(range => range.Min)];
        program.ColumnUpper = [.. program.ColumnUpper, .. defined.Select(range => range.Max)];
        program.IntegerColumns = program.HasIntegers ? [.. _isWhole] : [];
        foreach (ref LinearObjective objective in program.Objectives.AsSpan(0, program.ObjectiveCount))
            objective =
                objective with { Coefficients = [.. objective.Coefficients, .. new double[Columns - objective.Coefficients.Length]] };
    }

    /// <summary>A variable that a column depends on, by which to name it.</summary>
    public int FirstVariable(int column)
    {
        while (this[column] is { } definition)
        {
            column = definition switch
            {
                Comparison test => test.Sum.Columns[0],
                Conjunction all => all.Operands[0].Column,
                Product product => product.Factor.Columns[0],
                _ => ((Maximum)definition).Arms[^1].Columns[0],
            };
        }
        return column;
    }

    /// <summary>The columns of the comparisons that rounding could tip either way at a point.</summary>
    public IEnumerable<int> OnLimit(double[] point) => Enumerable.Range(Variables, point.Length - Variables)
        .Where(column => this[column] is Comparison { IsWhole: false } comparison && comparison.IsOnLimit(point));

    private static double ValueOf(Definition definition, double[] point)
    {
        bool Holds(Literal literal) => point[literal.Column] > 0.5 != literal.IsNegated;
        return definition switch
        {
            Comparison comparison => comparison.HoldsAt(point) ? 1 : 0,
            Conjunction conjunction => conjunction.Operands.All(Holds) ? 1 : 0,
            Product product => Holds(product.Condition) ? product.Factor.At(point, out _) : 0,
            _ => ((Maximum)definition).Arms.Max(arm => arm.At(point, out _)),
        };
    }
}
