using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EffOpt.Kernels;
using EffOpt.Presolving;

namespace EffOpt.Engines;

/// <summary>
/// Each variable's status, and by basis position the basic variables with their values and bounds.
/// A subclass adds the algebra, as factors or as a tableau, and is the only writer.
/// </summary>
internal abstract class Basis
{
    private VariableStatus[] _statuses = [];
    private int[] _basic = [], _positions = [];

    // Padded to whole vectors with values that never block.
    private double[] _values = [], _lower = [], _upper = [];

    // The bounds in force, by variable: the program's, except for a while in a cold dual simplex.
    private double[] _variableLower = [], _variableUpper = [];
    private BasisLog? _log;
    private LongSteps _longSteps;

    public ScaledProgram Program { get; private set; } = new();

    /// <summary>How far a value may overstep a bound. It may change between solves.</summary>
    public double Tolerance { get; set; }

    /// <summary>The objectives' values.</summary>
    public Triple Totals { get; protected set; }

    /// <summary>The steps so far that were not degenerate.</summary>
    public int Moves { get; private set; }

    public LongSteps LongSteps => _longSteps;

    public int LogLength => _log?.Length ?? 0;

    public ReadOnlySpan<VariableStatus> Statuses => _statuses.AsSpan(0, Program.Variables);

    /// <summary>The variable at each position.</summary>
    public ReadOnlySpan<int> Basic => _basic.AsSpan(0, Program.Rows);

    protected double[] Values => _values;

    public VariableStatus StatusOf(int variable) => _statuses[variable];

    public int VariableAt(int position) => _basic[position];

    /// <summary>Has a meaning only for a basic variable.</summary>
    public int PositionOf(int variable) => _positions[variable];

    public double ValueAt(int position) => _values[position];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueOf(int variable) =>
        _statuses[variable] == VariableStatus.Basic ? _values[_positions[variable]] : NonbasicValue(variable);

    /// <summary>The basic values and their bounds, by position, each falling at its rate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MovingValues MovingAt(ReadOnlySpan<double> rates) => new(rates, _values, _lower, _upper);

    /// <summary>The same with no rates, for a caller that has them packed.</summary>
    public void ReadBasics(out ReadOnlySpan<double> values, out ReadOnlySpan<double> lower, out ReadOnlySpan<double> upper)
    {
        values = _values;
        lower = _lower;
        upper = _upper;
    }

    public void StartLog(BasisLog log)
    {
        _log = log;
        log.Start(Statuses);
    }

    /// <summary>Ends the log, and takes a copy of the statuses back to an earlier length of it.</summary>
    public void Rewind(Span<VariableStatus> statuses, int logLength)
    {
        _log?.Replay(statuses, _log.Length, logLength);
        _log = null;
    }

    /// <summary>The bound nearest to a value, of those that are not far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public VariableStatus RestingStatus(int variable, double value) =>
        RestingStatus(_variableLower[variable], _variableUpper[variable], value);

    /// <inheritdoc cref="RestingStatus(int, double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VariableStatus RestingStatus(double lower, double upper, double value)
    {
        bool hasLower = FarBounds.IsLowerNear(lower, upper);
        if (FarBounds.IsUpperNear(lower, upper) && (!hasLower || Math.Abs(upper - value) < Math.Abs(value - lower)))
            return VariableStatus.AtUpper;
        return hasLower ? VariableStatus.AtLower : VariableStatus.AtZero;
    }

    /// <summary>A nonbasic variable's value, and zero for a basic one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NonbasicValue(int variable) => _statuses[variable] switch
    {
        VariableStatus.AtLower => _variableLower[variable],
        VariableStatus.AtUpper => _variableUpper[variable],
        _ => 0,
    };

    /// <summary>+1 if a nonbasic variable may rise, −1 if it may only fall, and 0 if it is basic or fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DirectionOf(int variable) =>
        _statuses[variable] == VariableStatus.Basic || IsFixed(variable) ? 0 : _statuses[variable] == VariableStatus.AtUpper ? -1 : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFixed(int variable) => _variableLower[variable] == _variableUpper[variable];

    /// <summary>How far the dual simplex may flip a variable. It is ∞ if a bound is far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FlipRange(int variable) => FarBounds.Range(_variableLower[variable], _variableUpper[variable]);

    /// <summary>Whether the bound that a variable meets in that direction is one to rest on by choice.</summary>
    public bool IsNear(int variable, double direction) => direction > 0
        ? FarBounds.IsUpperNear(_variableLower[variable], _variableUpper[variable])
        : FarBounds.IsLowerNear(_variableLower[variable], _variableUpper[variable]);

    /// <summary>Whether a nonbasic variable with that value has been pushed to a far bound, whose terms would swamp the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RestsFarAway(int variable, double value) => Math.Abs(value) > Tolerances.LongStep && !IsNear(variable, value);

    /// <summary>How far a nonbasic variable can move in that direction before its own bound stops it, however far that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Reach(int variable, double direction) =>
        direction > 0 ? _variableUpper[variable] - NonbasicValue(variable) : NonbasicValue(variable) - _variableLower[variable];

    /// <summary>How far a basic variable is outside its bounds, or a negative number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(int position) => Unchecked.Max(_lower[position] - _values[position], _values[position] - _upper[position]);

    public bool IsBelow(int position) => _values[position] < _lower[position];

    /// <summary>A basic variable's value less one of its bounds.</summary>
    public double Excess(int position, bool overLower) => _values[position] - (overLower ? _lower[position] : _upper[position]);

    /// <summary>How far a basic variable that falls at that rate is from the bound that it nears.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Room(int position, double rate) => rate > 0 ? _values[position] - _lower[position] : _upper[position] - _values[position];

    /// <summary>The entering variable's change that takes a blocker, which falls at that rate, to its bound.</summary>
    /// <remarks>A step on room that is only rounding would magnify it from pivot to pivot, until it passed for a corner.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StepTo(int position, double rate, double direction) =>
        Room(position, rate) is var room && room > Tolerances.NoRoom * Tolerance ? direction * room / Math.Abs(rate) : 0;

    /// <summary><see cref="Room"/> times the rate's size, which takes no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RoomTimesRate(int position, double rate) =>
        Unchecked.Max(rate * (_values[position] - _lower[position]), rate * (_values[position] - _upper[position]));

    public bool IsFeasible(double tolerance)
    {
        for (int position = 0; position < Program.Rows; position++)
        {
            if (!(Violation(position) <= tolerance))
                return false;
        }

        return true;
    }

    /// <summary>Takes a violation that is only rounding as none.</summary>
    public void Clamp(int position) => _values[position] = Math.Clamp(_values[position], _lower[position], _upper[position]);

    /// <summary>Accounts for a nonbasic variable with those reduced costs moving by that much.</summary>
    public void Advance(Triple reducedCosts, double change)
    {
        Totals += reducedCosts * change;
        Moves += Unchecked.Count(Math.Abs(change) > Tolerances.Step);
    }

    public void ComputeTotals()
    {
        ScaledProgram program = Program;
        (double[] first, double[] second, double[] preference) = (program.Cost[0], program.Cost[1], program.Cost[2]);
        Triple totals = program.Offset;
        for (int column = 0; column < program.Columns; column++)
        {
            if (NonbasicValue(column) is var value and not 0)
                totals += new Triple(first[column], second[column], preference[column]) * value;
        }

        ReadOnlySpan<int> basic = Basic;
        for (int position = 0; position < basic.Length; position++)
        {
            // A logical costs nothing.
            if (basic[position] is var column && column < program.Columns)
                totals += new Triple(first[column], second[column], preference[column]) * _values[position];
        }

        Totals = totals;
    }

    /// <summary>Writes the structural variables' values.</summary>
    public void ReadValues(Span<double> values)
    {
        // Most variables rest at their lower bounds, so only the others are looked for.
        ReadOnlySpan<byte> statuses = MemoryMarshal.AsBytes(_statuses.AsSpan(0, Program.Columns));
        Vector128<byte> atLower = Vector128.Create((byte)VariableStatus.AtLower);
        int whole = statuses.Length & -Vector128<byte>.Count;
        if (whole > 0)
            _variableLower.AsSpan(0, whole).CopyTo(values);
        for (int first = 0; first < whole; first += Vector128<byte>.Count)
        {
            uint resting = Vector128.Equals(Vector128.Create(statuses[first..]), atLower).ExtractMostSignificantBits();
            for (uint others = resting ^ ushort.MaxValue; others != 0; others &= others - 1)
            {
                int column = first + BitOperations.TrailingZeroCount(others);
                values[column] = ValueOf(column);
            }
        }

        for (int column = whole; column < statuses.Length; column++)
            values[column] = ValueOf(column);
    }

    /// <summary>The positions hold exactly the basic variables, with their bounds, and each of the others rests on a number.</summary>
    [Conditional("DEBUG")]
    public void AssertConsistent()
    {
        Debug.Assert(MemoryMarshal.AsBytes(Statuses).Count((byte)VariableStatus.Basic) == Program.Rows, "One basic variable a row");
        for (int position = 0; position < Program.Rows; position++)
        {
            int variable = _basic[position];
            Debug.Assert(_statuses[variable] == VariableStatus.Basic && _positions[variable] == position, "Positions and statuses agree");
            Debug.Assert(
                _lower[position] == _variableLower[variable] && _upper[position] == _variableUpper[variable], "Bounds are current");
        }

        for (int variable = 0; variable < Program.Variables; variable++)
            Debug.Assert(double.IsFinite(NonbasicValue(variable)), "No variable rests at infinity");
    }

    /// <summary>Starts with every logical basic, and all basic values zero.</summary>
    protected void Reset(ScaledProgram program, double tolerance)
    {
        // Storing a reference costs a call, which a tiny model's repeated solves can spare.
        if (Program != program || _variableLower != program.Lower || _variableUpper != program.Upper)
            (Program, _variableLower, _variableUpper) = (program, program.Lower, program.Upper);
        Tolerance = tolerance;
        Moves = 0;
        _longSteps = default;
        _log = null;
        int positions = Buffers.Padded(program.Rows);
        if (_statuses.Length < program.Variables || _basic.Length < positions)
            Grow(program.Variables, positions);

        // The padding is all in the last vector, whose other positions are filled next.
        if (positions > 0)
        {
            Vector512<double>.Zero.CopyTo(_values, positions - Buffers.WidestVector);
            Vector512.Create(double.NegativeInfinity).CopyTo(_lower, positions - Buffers.WidestVector);
            Vector512.Create(double.PositiveInfinity).CopyTo(_upper, positions - Buffers.WidestVector);
        }

        Span<VariableStatus> statuses = _statuses.AsSpan(0, program.Variables);
        ReadOnlySpan<double> lower = program.Lower.AsSpan(0, statuses.Length), upper = program.Upper.AsSpan(0, statuses.Length);
        for (int variable = 0, position = -program.Columns; variable < statuses.Length; variable++, position++)
        {
            statuses[variable] = position < 0 ? RestingStatus(lower[variable], upper[variable], 0) : VariableStatus.Basic;
            if (position < 0)
                continue;
            _basic[position] = variable;
            _positions[variable] = position;
            _values[position] = 0;
            _lower[position] = lower[variable];
            _upper[position] = upper[variable];
        }
    }

    /// <summary>Puts every nonbasic variable on one of other bounds, and leaves all basic values zero.</summary>
    protected void RestOn(double[] lower, double[] upper)
    {
        _variableLower = lower;
        _variableUpper = upper;
        for (int variable = 0; variable < Program.Variables; variable++)
        {
            if (_statuses[variable] != VariableStatus.Basic)
                Put(variable, RestingStatus(variable, 0));
        }

        for (int position = 0; position < Program.Rows; position++)
            Enter(position, _basic[position], 0);
    }

    /// <summary>Goes back to the program's bounds from narrower ones, unless that would move a nonbasic variable.</summary>
    protected bool TryWidenBounds()
    {
        (double[] lower, double[] upper) = (Program.Lower, Program.Upper);
        for (int variable = 0; variable < Program.Variables; variable++)
        {
            VariableStatus status = _statuses[variable];
            if ((status == VariableStatus.AtLower && _variableLower[variable] != lower[variable])
                || (status == VariableStatus.AtUpper && _variableUpper[variable] != upper[variable]))
                return false;
        }

        _variableLower = lower;
        _variableUpper = upper;
        for (int position = 0; position < Program.Rows; position++)
        {
            _lower[position] = lower[_basic[position]];
            _upper[position] = upper[_basic[position]];
        }

        return true;
    }

    /// <summary>Changes a variable's bounds in the program. A nonbasic one stays on its side where it can.</summary>
    /// <returns>How far the variable has moved, which the basic values must yet follow.</returns>
    protected double ChangeBounds(int variable, double lower, double upper)
    {
        Debug.Assert(lower <= upper && _variableLower == Program.Lower, "Bounds are in order, and change between solves");
        double before = NonbasicValue(variable);
        _variableLower[variable] = lower;
        _variableUpper[variable] = upper;
        VariableStatus status = _statuses[variable];
        if (status == VariableStatus.Basic)
        {
            _lower[_positions[variable]] = lower;
            _upper[_positions[variable]] = upper;
            return 0;
        }

        bool stays = status != VariableStatus.AtZero && lower < upper && IsNear(variable, status == VariableStatus.AtUpper ? 1 : -1);
        if (!stays)
            Put(variable, RestingStatus(variable, 0));
        return NonbasicValue(variable) - before;
    }

    protected void NoteStep(double change) => _longSteps.Add(change);

    protected void NoteNewValues() => _longSteps.Clear();

    /// <summary>The nonbasic status that was asked for, or the nearest that the variable's bounds allow.</summary>
    protected VariableStatus Allowed(int variable, VariableStatus wanted) => wanted switch
    {
        VariableStatus.AtLower when double.IsFinite(_variableLower[variable]) => wanted,
        VariableStatus.AtUpper when double.IsFinite(_variableUpper[variable]) && !IsFixed(variable) => wanted,
        _ => RestingStatus(variable, 0),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Put(int variable, VariableStatus status)
    {
        _log?.Add(variable, _statuses[variable], status);
        _statuses[variable] = status;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Enter(int position, int variable, double value)
    {
        Put(variable, VariableStatus.Basic);
        _basic[position] = variable;
        _positions[variable] = position;
        _values[position] = value;
        _lower[position] = _variableLower[variable];
        _upper[position] = _variableUpper[variable];
    }

    /// <summary>The position's variable leaves for a bound, and another enters after moving by <paramref name="change"/>.</summary>
    /// <returns>The variable that left.</returns>
    protected int Exchange(int position, bool toLower, int entering, double change)
    {
        Debug.Assert(_statuses[entering] != VariableStatus.Basic, "Only a nonbasic variable enters");
        int leaving = _basic[position];
        Put(leaving, toLower || IsFixed(leaving) ? VariableStatus.AtLower : VariableStatus.AtUpper);
        Enter(position, entering, NonbasicValue(entering) + change);
        return leaving;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int variables, int positions)
    {
        Buffers.Reserve(ref _positions, variables);
        Buffers.Reserve(ref _statuses, variables);
        Buffers.Reserve(ref _values, positions);
        Buffers.Reserve(ref _lower, positions);
        Buffers.Reserve(ref _upper, positions);
        Buffers.Reserve(ref _basic, positions);
    }
}
