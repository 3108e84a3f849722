using System.Globalization;
using EffOpt.Problems;

namespace EffOpt;

/// <summary>Makes a <see cref="Problem"/> in code. A call that throws leaves the builder as it was.</summary>
/// <param name="name">The problem's name.</param>
public sealed class ProblemBuilder(string name = "Problem")
{
    private readonly string _name = name ?? throw new ArgumentNullException(nameof(name));
    private readonly List<string?> _columnNames = [], _rowNames = [];
    private readonly List<double> _columnLower = [], _columnUpper = [], _rowLower = [], _rowUpper = [], _entryValue = [];
    private readonly List<int> _rowStart = [0], _entryColumn = [], _integerColumns = [];
    private readonly List<(string Name, LinearObjective Numbers)> _criteria = [];
    private readonly Dictionary<string, string?> _units = [];
    private (string Name, LinearObjective Numbers)? _preference;

    // Zero between calls. Repeated terms add up here.
    private double[] _sums = [];

    /// <summary>Adds a continuous variable.</summary>
    /// <param name="name">Its name, or null for <c>x1</c>, <c>x2</c> and so on.</param>
    /// <param name="min">Its least value, or −∞.</param>
    /// <param name="max">Its greatest value, or +∞.</param>
    /// <returns>Its position, by which terms and plans refer to it.</returns>
    public int AddVariable(string? name = null, double min = 0, double max = double.PositiveInfinity)
    {
        if (!AreLimits(min, max))
            throw BadLimits(name ?? ListedNames.UnnamedColumn(_columnNames.Count), min, max);
        _columnNames.Add(name);
        _columnLower.Add(min);
        _columnUpper.Add(max);
        return _columnNames.Count - 1;
    }

    /// <summary>Adds a variable that takes whole values only. With the bounds 0 and 1 it is a yes-or-no choice.</summary>
    /// <inheritdoc cref="AddVariable" path="/param|/returns"/>
    public int AddIntegerVariable(string? name = null, double min = 0, double max = double.PositiveInfinity)
    {
        int column = AddVariable(name, min, max);
        _integerColumns.Add(column);
        return column;
    }

    /// <summary>Adds the constraint <c>min ≤ Σ coefficients[k] · variables[k] ≤ max</c>. Repeated variables add up.</summary>
    /// <param name="name">Its name, or null for <c>r1</c>, <c>r2</c> and so on.</param>
    /// <param name="variables">Each term's variable, as <see cref="AddVariable"/> returned it.</param>
    /// <param name="coefficients">Each term's coefficient.</param>
    /// <param name="min">The sum's least value, or −∞.</param>
    /// <param name="max">The sum's greatest value, or +∞.</param>
    /// <returns>Its position among the constraints.</returns>
    public int AddConstraint(
        string? name,
        ReadOnlySpan<int> variables,
        ReadOnlySpan<double> coefficients,
        double min = double.NegativeInfinity,
        double max = double.PositiveInfinity)
    {
        if (!AreLimits(min, max))
            throw BadLimits(name ?? ListedNames.UnnamedRow(_rowNames.Count), min, max);
        SumTerms(name, variables, coefficients);
        foreach (int column in variables)
        {
            if (_sums[column] == 0)
                continue;
            _entryColumn.Add(column);
            _entryValue.Add(_sums[column]);
            _sums[column] = 0;
        }

        _rowStart.Add(_entryColumn.Count);
        _rowNames.Add(name);
        _rowLower.Add(min);
        _rowUpper.Add(max);
        return _rowNames.Count - 1;
    }

    /// <summary>Adds the next criterion. With no preference, their order is their priority.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="sense">The direction in which it improves.</param>
    /// <param name="variables">Each term's variable. Repeated variables add up.</param>
    /// <param name="coefficients">Each term's coefficient.</param>
    /// <param name="constant">The term that no variable multiplies.</param>
    /// <exception cref="NotSupportedException">The problem has twelve criteria already.</exception>
    public void AddCriterion(string name, Sense sense, ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double constant = 0)
    {
        if (_criteria.Count == LinearProgram.MaxCriteria)
        {
            throw new NotSupportedException(
                $"'{name}' would be a thirteenth criterion, and at most twelve are supported. Make it the preference or a constraint.");
        }

        _criteria.Add((name, MakeObjective(name, sense, variables, coefficients, constant)));
    }

    /// <summary>Lets later criteria cost one a share of its best value, when a solve with no preference takes them in order.</summary>
    /// <param name="criterion">0 for the first that was added, 1 for the second, and so on.</param>
    /// <param name="share">0 or more, such as 0.02 for 2%.</param>
    public void SetRelativeTolerance(int criterion, double share)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(criterion);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(criterion, _criteria.Count);
        (string name, LinearObjective numbers) = _criteria[criterion];
        if (!(share >= 0 && double.IsFinite(share)))
            throw new ArgumentOutOfRangeException(
                nameof(share), share, $"The tolerance of '{name}' is a share, 0 or more, such as 0.02 for 2%.");
        _criteria[criterion] = (name, numbers with { RelativeTolerance = share });
    }

    /// <summary>Sets the objective that picks among the efficient plans, in place of any earlier one.</summary>
    /// <inheritdoc cref="AddCriterion" path="/param"/>
    public void SetPreference(string name, Sense sense, ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double constant = 0) =>
        _preference = (name, MakeObjective(name, sense, variables, coefficients, constant));

    /// <summary>Says what a criterion or the preference is measured in, for charts, tables and exchange rates.</summary>
    /// <param name="objective">The name with which it was added.</param>
    /// <param name="unit">Such as "t" or "EUR", or null for none.</param>
    /// <exception cref="ArgumentException">No objective has that name.</exception>
    public void SetUnit(string objective, string? unit)
    {
        ArgumentNullException.ThrowIfNull(objective);
        if (_preference?.Name != objective && !_criteria.Exists(criterion => criterion.Name == objective))
            throw new ArgumentException($"'{_name}' has no criterion or preference '{objective}'. Add it first.", nameof(objective));
        _units[objective] = string.IsNullOrWhiteSpace(unit) ? null : unit.Trim();
    }

    /// <summary>The problem as it stands. Later calls to the builder do not change it.</summary>
    /// <exception cref="InvalidOperationException">There is no criterion.</exception>
    public Problem Build()
    {
        if (_criteria.Count == 0)
            throw new InvalidOperationException($"'{_name}' has no criterion. Call {nameof(AddCriterion)} first.");
        var program = new LinearProgram
        {
            Rows = _rowNames.Count,
            Columns = _columnNames.Count,
            RowStart = [.. _rowStart],
            EntryColumn = [.. _entryColumn],
            EntryValue = [.. _entryValue],
            RowLower = [.. _rowLower],
            RowUpper = [.. _rowUpper],
            ColumnLower = [.. _columnLower],
            ColumnUpper = [.. _columnUpper],
            IntegerColumns = _integerColumns.Count > 0 ? new bool[_columnNames.Count] : [],
            CriterionCount = _criteria.Count,
            HasPreference = _preference is not null,
        };
        foreach (int column in _integerColumns)
            program.IntegerColumns[column] = true;
        var objectives = _preference is { } preference ? [.. _criteria, preference] : _criteria;
        for (int index = 0; index < objectives.Count; index++)
        {
            // Variables added after the objective count for nothing in it.
            double[] coefficients = objectives[index].Numbers.Coefficients;
            Array.Resize(ref coefficients, program.Columns);
            program.Objectives[index] = objectives[index].Numbers with { Coefficients = coefficients };
        }

        string[] names = [.. objectives.Select(objective => objective.Name)];
        string?[] units = [.. names.Select(objective => _units.GetValueOrDefault(objective))];
        return new Problem(program, new ListedNames(_name, [.. _columnNames], [.. _rowNames], names, units));
    }

    private static bool AreLimits(double min, double max) => min < double.PositiveInfinity && max > double.NegativeInfinity;

    private static ArgumentException BadLimits(string owner, double min, double max) => new(
        string.Create(CultureInfo.InvariantCulture, $"'{owner}' has the limits {min} and {max}. A minimum is a number or -Infinity, and a maximum a number or Infinity."),
        min < double.PositiveInfinity ? nameof(max) : nameof(min));

    private LinearObjective MakeObjective(string name, Sense sense, ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double constant)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (sense is not (Sense.Minimize or Sense.Maximize))
            throw new ArgumentOutOfRangeException(nameof(sense), sense, $"'{name}' must be minimised or maximised.");
        if (!double.IsFinite(constant))
            throw new ArgumentException($"The constant term of '{name}' is not a finite number.", nameof(constant));
        SumTerms(name, variables, coefficients);
        double[] dense = _sums[.._columnNames.Count];
        Array.Clear(_sums);
        return new LinearObjective(sense, dense, constant);
    }

    private void SumTerms(string? name, ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients)
    {
        if (variables.Length != coefficients.Length)
            throw new ArgumentException($"'{Owner()}' has {variables.Length} variables but {coefficients.Length} coefficients.", nameof(coefficients));
        if (_sums.Length < _columnNames.Count)
            _sums = new double[_columnNames.Capacity];
        for (int term = 0; term < variables.Length; term++)
        {
            int column = variables[term];
            bool known = (uint)column < (uint)_columnNames.Count;
            if (known && double.IsFinite(_sums[column] += coefficients[term]))
                continue;
            Array.Clear(_sums);
            throw known
                ? new ArgumentException($"In '{Owner()}', the coefficient of '{_columnNames[column] ?? ListedNames.UnnamedColumn(column)}' is not a finite number.", nameof(coefficients))
                : new ArgumentOutOfRangeException(nameof(variables), column, $"Term {term} of '{Owner()}' refers to a variable that has not been added.");
        }

        string Owner() => name ?? ListedNames.UnnamedRow(_rowNames.Count);
    }
}
