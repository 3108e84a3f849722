using System.Diagnostics;
using System.Runtime.InteropServices;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines.Sparse;

/// <summary>A basis with its LU factors, from which values, prices and a column or a row of the tableau are worked out.</summary>
internal sealed class FactoredBasis : Basis
{
    // Each correction of the values leaves its rounding in them, so after this many they are worked out anew.
    private const int MostCorrections = 200;

    private readonly Meter _meter;
    private readonly BasicValues _basicValues;
    private readonly NonbasicRows _rows = new();
    private readonly PackedVector _dense = new();

    // Moves of nonbasic variables that the basic values have yet to follow.
    private readonly List<(int Variable, double Change)> _moves = [];
    private readonly List<int> _entering = [];
    private double[] _sums = [], _directions = [], _ranges = [];
    private double _threshold;
    private int _corrections;
    private bool _hasFactors, _hasRows, _hasValues;

    public FactoredBasis(Meter meter)
    {
        _meter = meter;
        Inverse = new BasisInverse(meter);
        _basicValues = new BasicValues(this, Inverse, meter);
    }

    public BasisInverse Inverse { get; }

    /// <summary>The entering variable's column of the tableau, by position.</summary>
    public PackedVector Column { get; } = new();

    /// <summary>The leaving position's row of the basis's inverse.</summary>
    public PackedVector InverseRow { get; } = new();

    /// <summary>The leaving position's row of the tableau, by nonbasic variable.</summary>
    public TableauRow Row { get; } = new();

    /// <summary>For each variable, <see cref="Basis.DirectionOf"/>. Whoever prices a free variable turns it.</summary>
    public ReadOnlySpan<double> Directions => _directions.AsSpan(0, Program.Variables);

    /// <summary>For each variable, <see cref="Basis.FlipRange"/>.</summary>
    public ReadOnlySpan<double> FlipRanges => _ranges;

    /// <summary>Counts the changes of the set of basic variables, so that a client can tell whether its reduced costs still hold.</summary>
    public long Exchanges { get; private set; }

    // Fresh factors cost about as much as following this many exchanges.
    private int MostToFollow => 10 + (Program.Rows / 50);

    public double Direction(int variable) => _directions[variable];

    /// <summary>Starts with the logicals as the basis, not yet factorised.</summary>
    public void Load(ScaledProgram program, double tolerance)
    {
        program.BuildColumns();
        Reset(program, tolerance);
        Inverse.Reset(program.Rows);
        Column.Reset(program.Rows);
        InverseRow.Reset(program.Rows);
        Row.Reset(program.Variables);
        _dense.Reset(program.Rows);
        _basicValues.Reset(program.Rows);
        Buffers.Reset(ref _sums, program.Rows, 0);
        Buffers.Reserve(ref _directions, program.Variables);
        Buffers.Reserve(ref _ranges, program.Variables);
        _threshold = tolerance == Tolerances.Feasibility ? Tolerances.PivotThreshold : Tolerances.CarefulPivotThreshold;
        DropFactors();
        Orient();
    }

    /// <summary>Puts every nonbasic variable on one of other bounds.</summary>
    public void UseBounds(double[] lower, double[] upper)
    {
        RestOn(lower, upper);
        Orient();
        _hasValues = false;
    }

    /// <inheritdoc cref="Basis.TryWidenBounds"/>
    public bool TryRestoreBounds()
    {
        if (!TryWidenBounds())
            return false;
        Orient();
        return true;
    }

    public void SetBounds(int variable, double lower, double upper)
    {
        Note(variable, ChangeBounds(variable, lower, upper));
        _directions[variable] = DirectionOf(variable);
        _ranges[variable] = FlipRange(variable);
    }

    /// <summary>Goes to a basis near the present one by updating the factors, and to any other by dropping them.</summary>
    public void SetStatuses(ReadOnlySpan<VariableStatus> statuses)
    {
        ReadOnlySpan<byte> from = MemoryMarshal.AsBytes(Statuses), to = MemoryMarshal.AsBytes(statuses);
        _entering.Clear();
        for (int variable = 0; (variable += from[variable..].CommonPrefixLength(to[variable..])) < statuses.Length; variable++)
        {
            if (statuses[variable] == VariableStatus.Basic)
                _entering.Add(variable);
            else if (StatusOf(variable) != VariableStatus.Basic)
                Rest(variable, statuses[variable], NonbasicValue(variable));
        }

        int next = 0;
        while (_hasFactors && _entering.Count <= MostToFollow && next < _entering.Count && TryExchange(_entering[next], statuses))
            next++;
        for (int position = 0; position < Program.Rows && next < _entering.Count; position++)
        {
            if (statuses[VariableAt(position)] is var status and not VariableStatus.Basic)
                Replace(position, _entering[next++], status);
        }
    }

    /// <summary>Puts a variable in a position with no regard to the factors, which are dropped.</summary>
    public void Replace(int position, int entering, VariableStatus leavingStatus)
    {
        int leaving = VariableAt(position);
        Put(leaving, Allowed(leaving, leavingStatus));
        Enter(position, entering, 0);
        _directions[entering] = 0;
        _directions[leaving] = DirectionOf(leaving);
        DropFactors();
    }

    /// <summary>A free variable may move either way, so it faces the way that its pricer asks for.</summary>
    public void Turn(int variable, double sign)
    {
        Debug.Assert(StatusOf(variable) == VariableStatus.AtZero, "Only a free variable turns");
        _directions[variable] = Math.CopySign(1, sign);
    }

    /// <summary>Fresh factors have proved inaccurate, so later ones trade fill for stability.</summary>
    public void TakeMoreCare() => _threshold = Tolerances.CarefulPivotThreshold;

    public void EnsureFactors()
    {
        if (!_hasFactors)
            Factorize();
    }

    /// <summary>Makes fresh factors. False if the basis was singular, and logicals have replaced some of its variables.</summary>
    public bool Factorize()
    {
        if (_hasFactors && Inverse.Updates == 0)
            return true;
        for (int repairs = 0; repairs < 10; repairs++)
        {
            _hasFactors = false;
            if (Inverse.Factorize(Program.ByColumn, Basic, _threshold))
            {
                _hasFactors = true;
                return repairs == 0;
            }

            foreach ((int position, int row) in Inverse.Deficiencies)
                Replace(position, Program.Columns + row, RestingStatus(VariableAt(position), ValueAt(position)));
            TakeMoreCare();
        }

        throw SolveInterruption.Trouble();
    }

    /// <summary>Brings the basic values in line with whatever has changed since they were last right.</summary>
    public void Settle()
    {
        EnsureFactors();
        if (!_hasValues || _corrections > MostCorrections)
            ComputeValues();
        else if (_moves.Count > 0)
            FollowMoves();
    }

    public void ComputeValues()
    {
        Values.AsSpan(0, Program.Rows).Clear();
        CorrectValues();
        _hasValues = true;
        _corrections = 0;
        NoteNewValues();
    }

    /// <summary>A step of iterative refinement.</summary>
    public void CorrectValues()
    {
        _basicValues.Correct(Values);
        _moves.Clear();
    }

    /// <summary>Brings the basic values in line with the moves of nonbasic variables.</summary>
    /// <returns>The changes, by position.</returns>
    public PackedVector FollowMoves()
    {
        PackedVector changes = _basicValues.Follow(_moves, Values);
        _moves.Clear();
        _corrections++;
        return changes;
    }

    /// <summary>The rows' prices at which every basic variable's reduced cost is zero. The vector is reused.</summary>
    public PackedVector ComputePrices(double[] costs)
    {
        for (int position = 0; position < Program.Rows; position++)
            _sums[position] = costs[VariableAt(position)];
        return SolveForPrices();
    }

    /// <summary>The prices for a blend of the objectives, refined once.</summary>
    public void ReadPrices(Triple weights, double[] prices)
    {
        prices.AsSpan(0, Program.Rows).Clear();
        for (int pass = 0; pass < 2; pass++)
        {
            for (int position = 0; position < Program.Rows; position++)
            {
                int variable = VariableAt(position);
                _sums[position] = weights.Dot(Program.CostOf(variable)) - (pass == 0 ? 0 : Program.ByColumn.Dot(variable, prices));
            }

            SolveForPrices().AddTo(prices, 1);
        }
    }

    public void LoadColumn(int variable) =>
        Inverse.Ftran(Program.ByColumn.Indices(variable), Program.ByColumn.Values(variable), Column, entering: true);

    /// <summary>Loads the column only as far as <paramref name="end"/> wants it.</summary>
    public void LoadColumn<TEnd>(int variable, ref TEnd end)
        where TEnd : struct, IEarlyEnd =>
        Inverse.Ftran(Program.ByColumn.Indices(variable), Program.ByColumn.Values(variable), Column, entering: true, ref end);

    /// <summary>Loads the column, and gives for each of its entries the product of that row of the inverse with the loaded one.</summary>
    public ReadOnlySpan<double> LoadColumnWithProducts(int variable) =>
        Inverse.FtranBoth(Program.ByColumn.Indices(variable), Program.ByColumn.Values(variable), Column, InverseRow);

    public void LoadInverseRow(int position) => Inverse.LeavingRow(position, InverseRow);

    /// <summary>PRICE: sets <see cref="Row"/> to that combination of the rows, less the logicals that cannot move.</summary>
    public void Price(PackedVector multipliers)
    {
        if (!_hasRows)
            BuildRows();
        _meter.Count(_rows.Price(multipliers, _directions, Row));
    }

    /// <summary>
    /// Moves a variable to the bound that it faces. The basic values follow at <see cref="FollowMoves"/> or <see cref="Settle"/>.
    /// </summary>
    public void Flip(int variable) =>
        Rest(variable, _directions[variable] > 0 ? VariableStatus.AtUpper : VariableStatus.AtLower, NonbasicValue(variable));

    /// <summary>Moves the variable whose column is loaded to the bound that it faces, and the basic values with it.</summary>
    public void FlipLoaded(int variable, double change)
    {
        _meter.Pivot(Column.Count);
        Move(change);
        Put(variable, change > 0 ? VariableStatus.AtUpper : VariableStatus.AtLower);
        _directions[variable] = -_directions[variable];
    }

    /// <summary>Moves the variable whose column is loaded, and exchanges it with that of the position whose inverse row is.</summary>
    /// <returns>The variable that left.</returns>
    public int Pivot(int position, bool toLower, int entering, double change, double pivot)
    {
        Debug.Assert(_moves.Count == 0, "The values are settled before a pivot");
        _meter.Pivot(Column.Count + Row.Work);
        if (change != 0)
            Move(change);
        int leaving = Exchange(position, toLower, entering, change);
        _directions[leaving] = DirectionOf(leaving);
        FollowExchange(position, entering, leaving, pivot);
        return leaving;
    }

    private void Move(double change)
    {
        Column.AddTo(Values, -change);
        NoteStep(change);
    }

    private void FollowExchange(int position, int entering, int leaving, double pivot)
    {
        _directions[entering] = 0;
        if (_hasRows && entering < Program.Columns)
            _rows.Remove(Program.ByColumn, entering);
        if (_hasRows && leaving < Program.Columns)
            _rows.Add(Program.ByColumn, leaving);
        Inverse.Update(position, pivot);
        Exchanges++;
    }

    /// <summary>Brings a variable in, at the value that it has, for whichever of those that must leave gives the largest pivot.</summary>
    private bool TryExchange(int entering, ReadOnlySpan<VariableStatus> statuses)
    {
        if (Inverse.IsDue)
            return false;
        LoadColumn(entering);
        (int position, double pivot) = (-1, Tolerances.Substitution);
        for (int at = 0; at < Column.Count; at++)
        {
            if (statuses[VariableAt(Column.Index[at])] != VariableStatus.Basic && Math.Abs(Column.Value[at]) > Math.Abs(pivot))
                (position, pivot) = (Column.Index[at], Column.Value[at]);
        }

        if (position < 0)
            return false;
        LoadInverseRow(position);
        int leaving = VariableAt(position);
        Rest(leaving, statuses[leaving], ValueAt(position));
        Enter(position, entering, NonbasicValue(entering));
        FollowExchange(position, entering, leaving, pivot);
        return true;
    }

    private void Rest(int variable, VariableStatus status, double value)
    {
        Put(variable, Allowed(variable, status));
        _directions[variable] = DirectionOf(variable);
        Note(variable, NonbasicValue(variable) - value);
    }

    private void Note(int variable, double change)
    {
        if (change == 0)
            return;
        if (Math.Abs(change) > Tolerances.LongStep || _moves.Count > Program.Variables)
            _hasValues = false;
        if (_hasValues)
            _moves.Add((variable, change));
    }

    private void DropFactors()
    {
        _hasFactors = _hasRows = _hasValues = false;
        Exchanges++;
    }

    private void Orient()
    {
        for (int variable = 0; variable < Program.Variables; variable++)
        {
            _directions[variable] = DirectionOf(variable);
            _ranges[variable] = FlipRange(variable);
        }
    }

    private PackedVector SolveForPrices()
    {
        _dense.Take(_sums.AsSpan(0, Program.Rows));
        _dense.Density = 1;
        if (_dense.Count > 0)
            Inverse.Btran(_dense.Indices, _dense.Values, _dense);
        return _dense;
    }

    private void BuildRows()
    {
        _rows.Reset(Program.ByRow, Program.Columns);
        for (int column = 0; column < Program.Columns; column++)
        {
            if (StatusOf(column) != VariableStatus.Basic)
                _rows.Add(Program.ByColumn, column);
        }

        _hasRows = true;
    }
}
