using EffOpt.Modeling.Logic;
using EffOpt.Problems;

namespace EffOpt.Modeling.Formulating;

/// <summary>The program that a formulation is writing. Columns keep their numbers until it is finished.</summary>
/// <param name="stated">The model as its class states it.</param>
/// <param name="definitions">What its defined columns stand for.</param>
internal sealed class Draft(LinearProgram stated, Definitions definitions)
{
    private readonly List<(Affine Sum, Interval Limits)> _rows = [.. Enumerable.Repeat((Affine.Of(0), Interval.Everything), stated.Rows)];
    private readonly Dictionary<int, (int Position, Interval Bounds, bool IsWhole)> _helpers = [];
    private int _nextSelector = definitions.Columns;

    /// <summary>The user's row that the next row is written into, or −1 if it is to be a helper row.</summary>
    public int Slot { get; set; } = -1;

    /// <summary>The place of the member that new helpers are named after.</summary>
    public int Place { get; set; }

    public List<HelperOrigin> ColumnOrigins { get; } = [];

    public List<HelperOrigin> RowOrigins { get; } = [];

    public bool Has(int column) => _helpers.ContainsKey(column);

    /// <summary>Gives a defined column a place in the program, or new bounds.</summary>
    public void Use(int column, Interval bounds, bool isWhole)
    {
        if (!_helpers.TryGetValue(column, out var helper))
        {
            helper = (definitions.Variables + _helpers.Count, bounds, isWhole);
            ColumnOrigins.Add(OriginOf(column));
        }
        _helpers[column] = helper with { Bounds = helper.Bounds.Intersect(bounds) };
    }

    /// <summary>A new binary that stands for nothing in the class.</summary>
    public Affine AddSelector()
    {
        Use(_nextSelector, Interval.Binary, isWhole: true);
        return Affine.OfColumn(_nextSelector++);
    }

    /// <summary>Adds the row <c>form ≤ 0</c>.</summary>
    public void AtMostZero(Affine form)
    {
        if (!form.IsConstant || form.Constant > 0)
            Add(form, new(double.NegativeInfinity, 0));
    }

    public void Add(Affine form, Interval limits)
    {
        var row = (form.WithoutConstant(), limits.Plus(-form.Constant));
        if (Slot >= 0)
        {
            _rows[Slot] = row;
            Slot = -1;
            return;
        }
        _rows.Add(row);
        RowOrigins.Add(OriginOf(form.IsConstant ? -1 : form.Columns[0]));
    }

    public LinearProgram Finish(IReadOnlyList<Affine> objectives)
    {
        int variables = definitions.Variables, columns = variables + _helpers.Count;
        bool[] isWhole = [.. Enumerable.Range(0, columns).Select(column => column < variables && definitions.IsWhole(column))];
        var program = new LinearProgram
        {
            Rows = _rows.Count,
            Columns = columns,
            RowStart = new int[_rows.Count + 1],
            EntryColumn = [.. _rows.SelectMany(row => row.Sum.Columns).Select(PositionOf)],
            EntryValue = [.. _rows.SelectMany(row => row.Sum.Values)],
            RowLower = [.. _rows.Select(row => row.Limits.Min + 0.0)],
            RowUpper = [.. _rows.Select(row => row.Limits.Max + 0.0)],
            ColumnLower = [.. stated.ColumnLower.AsSpan(0, variables), .. new double[_helpers.Count]],
            ColumnUpper = [.. stated.ColumnUpper.AsSpan(0, variables), .. new double[_helpers.Count]],
            CriterionCount = stated.CriterionCount,
            HasPreference = stated.HasPreference,
        };
        for (int row = 0; row < _rows.Count; row++)
            program.RowStart[row + 1] = program.RowStart[row] + _rows[row].Sum.Count;
        foreach (var (position, bounds, whole) in _helpers.Values)
        {
            program.ColumnLower[position] = bounds.Min;
            program.ColumnUpper[position] = bounds.Max;
            isWhole[position] = whole;
        }
        program.IntegerColumns = isWhole.Contains(true) ? isWhole : [];

        for (int index = 0; index < objectives.Count; index++)
        {
            var costs = new double[columns];
            foreach (var (column, cost) in objectives[index].Columns.Zip(objectives[index].Values))
                costs[PositionOf(column)] = cost;
            program.Objectives[index] = stated.Objectives[index] with { Coefficients = costs, Constant = objectives[index].Constant };
        }
        return program;
    }

    private HelperOrigin OriginOf(int column) => new(Place, (uint)column < definitions.Columns ? definitions.FirstVariable(column) : -1);

    private int PositionOf(int column) => column < definitions.Variables ? column : _helpers[column].Position;
}
