using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EffOpt.Kernels;
using EffOpt.LinearAlgebra;
using EffOpt.Presolving;

namespace EffOpt.Engines.Sparse;

/// <summary>
/// The three objectives' reduced costs, with the two questions asked of them: which variable of the face enters, and
/// where the next critical weight is. A pivot keeps both answers ready by visiting only its row's nonzeros.
/// </summary>
internal sealed class ReducedCosts(FactoredBasis basis)
{
    // Pricing a shorter list by edge lengths saves fewer pivots than it costs.
    private const int ShortList = 4;

    // Every variable of the face that could gain is listed. Some that are listed may have stopped being so.
    private readonly List<int> _listed = [], _found = [];

    // For each variable that improves the second criterion, the weight from which it counts as tied.
    private readonly Tournament _weights = new();
    private Triple[] _prices = [];
    private double[] _first = [], _second = [], _preference = [], _edgeWeights = [], _firstPrices = [];
    private int[] _tied = [];
    private bool[] _isListed = [];
    private bool _hasKeys;

    // Whether a variable can gain only by the first objective and in its own direction, so that no other need be listed.
    private bool _isPlain;
    private Face _face;

    public Triple this[int variable]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_first[variable], _second[variable], _preference[variable]);
        private set => (_first[variable], _second[variable], _preference[variable]) = value;
    }

    private bool HasOneObjective => !basis.Program.Has(1) && !basis.Program.Has(2);

    public void Reset()
    {
        int variables = basis.Program.Variables;
        Buffers.Reserve(ref _first, variables);
        Buffers.Reserve(ref _second, variables);
        Buffers.Reserve(ref _preference, variables);
        Buffers.Reserve(ref _tied, variables + 1);
        _weights.Reset(variables);
        Buffers.Reserve(ref _edgeWeights, variables);
        Buffers.Reset(ref _isListed, variables, false);
        _listed.Clear();
        (_face, _hasKeys, _isPlain) = (Face.Everything, false, false);
    }

    /// <summary>Works them out from the factors. A face must be chosen afterwards.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public void Compute()
    {
        ScaledProgram program = basis.Program;
        _hasKeys = false;
        if (HasOneObjective)
        {
            ComputeFirst();
            return;
        }

        Buffers.Reset(ref _prices, program.Rows, default);
        for (int objective = 0; objective < 3; objective++)
        {
            if (!program.Has(objective))
                continue;
            PackedVector prices = basis.ComputePrices(program.Cost[objective]);
            Triple unit = Triple.Only(objective);
            for (int at = 0; at < prices.Count; at++)
                _prices[prices.Index[at]] += unit * prices.Value[at];
        }

        (int[] start, int[] index, double[] value) = (program.ByColumn.Start, program.ByColumn.Index, program.ByColumn.Value);
        for (int variable = 0; variable < program.Variables; variable++)
        {
            Triple cost = default, size = default;
            if (basis.Direction(variable) != 0)
            {
                cost = program.CostOf(variable);
                for (int at = start[variable], end = start[variable + 1]; at < end; at++)
                {
                    Triple term = _prices[index[at]] * -value[at];
                    (cost, size) = (cost + term, size + term.Abs());
                }
            }

            this[variable] = new Triple(Clean(cost.First, size.First), Clean(cost.Second, size.Second), Clean(cost.Preference, size.Preference));
        }
    }

    public void ListAgain() => HoldTo(_face);

    public void HoldTo(Face face)
    {
        foreach (int variable in _listed)
            _isListed[variable] = false;
        _listed.Clear();
        _face = face;
        _edgeWeights.AsSpan(0, basis.Program.Variables).Fill(1);
        _isPlain = face.IsEverything && HasOneObjective && !MemoryMarshal.AsBytes(basis.Statuses).Contains((byte)VariableStatus.AtZero);
        if (_isPlain)
        {
            ListGainers();
            return;
        }

        for (int variable = 0; variable < basis.Program.Variables; variable++)
        {
            if (basis.Direction(variable) != 0 && IsTied(variable))
                List(variable);
        }
    }

    public double NextCriticalWeight(double current)
    {
        Triple tolerance = basis.Program.CostTolerance;
        if (!_hasKeys)
        {
            for (int variable = 0; variable < basis.Program.Variables; variable++)
                SetKey(variable);
            _hasKeys = true;
        }

        int winner = _weights.Winner();
        if (winner < 0)
            return double.PositiveInfinity;

        // The keys run a tolerance early, so the true next weight is that of some variable whose key it has passed.
        double weight = Math.Max(current, WeightOf(winner));
        _found.Clear();
        _weights.Collect(Math.Max(weight * (1 + Tolerances.RelativeTie), _weights.Keys[winner]), _found);
        foreach (int variable in _found)
            weight = Math.Min(weight, Math.Max(current, WeightOf(variable)));
        _face = Face.Of(Triple.AtWeight(weight), tolerance);

        // A variable that changes neither criterion is on every face, and has no key to find it by.
        foreach (int variable in _listed)
        {
            _isListed[variable] = false;
            if (Gain(variable, Triple.OnlyPreference) > tolerance.Preference)
                _found.Add(variable);
        }

        _listed.Clear();
        foreach (int variable in _found)
        {
            if (IsTied(variable))
                List(variable);
        }

        return weight;
    }

    /// <summary>The variable of the face that gains most for the length of its edge, turned the right way, or −1.</summary>
    [MethodImpl(HotLoop.Optimized)]
    public int ChooseEntering(Triple objective)
    {
        Debug.Assert(!_isPlain || objective.First >= 0, "A single objective is maximised as it stands");
        double threshold = objective.Abs().Dot(basis.Program.CostTolerance), best = 0;
        Span<int> listed = CollectionsMarshal.AsSpan(_listed);
        (int chosen, int kept, bool servesOneObjective) = (-1, 0, _face.IsEverything);
        foreach (int variable in listed)
        {
            double gain = Gain(variable, objective);
            if (gain > threshold && gain * gain > best * _edgeWeights[variable] && IsTied(variable))
                (chosen, best) = (variable, gain * gain / _edgeWeights[variable]);

            // Within a face the objective may turn to the second criterion or the preference, so what helps those stays.
            bool stays = gain > threshold || (!servesOneObjective && (Gain(variable, Triple.OnlySecond) > 0 || Gain(variable, Triple.OnlyPreference) > 0));
            listed[kept] = variable;
            kept += Unchecked.Count(_isListed[variable] = stays);
        }

        CollectionsMarshal.SetCount(_listed, kept);
        if (chosen >= 0 && basis.StatusOf(chosen) == VariableStatus.AtZero)
            basis.Turn(chosen, objective.Dot(this[chosen]));
        return chosen;
    }

    /// <summary>Is called after a variable has flipped to its other bound.</summary>
    public void Review(int variable)
    {
        SetKey(variable);
        List(variable);
    }

    /// <summary>Is called after the basis has pivoted, with its row and column still loaded.</summary>
    /// <returns>The multiple of the row that was taken off.</returns>
    public Triple Update(int entering, int leaving, double pivot)
    {
        Triple step = this[entering] * (1 / pivot);
        bool priceByEdges = _listed.Count > ShortList;
        if (_isPlain && basis.Row.IsWhole)
        {
            basis.Row.AddTo(_first, -step.First);
            ListGainers();
        }
        else
        {
            UpdateRow(step);
        }

        (this[entering], this[leaving]) = (default, step * -1);
        SetKey(entering);
        Review(leaving);
        if (priceByEdges)
            UpdateEdgeWeights(leaving, pivot);
        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Clean(double sum, double size) => sum * Unchecked.Count(Math.Abs(sum) > Tolerances.Cancellation * size);

    [MethodImpl(HotLoop.Optimized)]
    private void ComputeFirst()
    {
        ScaledProgram program = basis.Program;
        Buffers.Reset(ref _firstPrices, program.Rows, 0);
        basis.ComputePrices(program.Cost[0]).AddTo(_firstPrices, 1);
        ReadOnlySpan<double> directions = basis.Directions, costs = program.Cost[0];
        for (int variable = 0; variable < directions.Length; variable++)
        {
            _first[variable] = directions[variable] == 0
                ? 0
                : Clean(costs[variable] - program.ByColumn.Dot(variable, _firstPrices, out double size), size);
        }

        _second.AsSpan(0, directions.Length).Clear();
        _preference.AsSpan(0, directions.Length).Clear();
    }

    private void ListGainers()
    {
        var gaining = new Face(1, 0, -basis.Program.CostTolerance.First / 2);
        int count = FaceKernel.Run(new CostRows(_first, _second, _preference, basis.Directions), gaining, _tied);
        foreach (int variable in _tied.AsSpan(0, count))
            List(variable);
    }

    [MethodImpl(HotLoop.Optimized)]
    private void UpdateRow(Triple step)
    {
        TableauRow row = basis.Row;
        var update = new CostUpdate
        {
            Costs = new CostRows(_first, _second, _preference, basis.Directions),
            Step = step,
            Tolerance = basis.Program.CostTolerance,
            Face = _face,
            Keys = _weights.Keys,
            Tied = _tied,
        };
        int tied = row.IsWhole ? CostUpdateKernel.Run(row.Entries, update) : CostUpdateKernel.Packed(row.Indices, row.Entries, update);
        foreach (int variable in _tied.AsSpan(0, tied))
            List(variable);
        if (row.IsWhole)
            _weights.TouchAll();
        foreach (int variable in row.Indices)
            _weights.Touch(variable);
    }

    /// <summary>Devex estimates, from the exact length of the edge just taken.</summary>
    [MethodImpl(HotLoop.Optimized)]
    private void UpdateEdgeWeights(int leaving, double pivot)
    {
        (TableauRow row, double taken) = (basis.Row, (1 + basis.Column.SquaredLength()) / (pivot * pivot));
        ReadOnlySpan<int> variables = row.IsWhole ? CollectionsMarshal.AsSpan(_listed) : row.Indices;
        ReadOnlySpan<double> entries = row.Entries;
        for (int at = 0; at < variables.Length; at++)
        {
            double entry = entries[row.IsWhole ? variables[at] : at];
            _edgeWeights[variables[at]] = Unchecked.Max(_edgeWeights[variables[at]], entry * entry * taken);
        }

        _edgeWeights[leaving] = Math.Max(taken, 1);
    }

    private void SetKey(int variable) =>
        _weights.Set(variable, CostUpdateKernel.Key(
            _first[variable] * basis.Direction(variable), _second[variable] * basis.Direction(variable), basis.Program.CostTolerance));

    private double WeightOf(int variable) => -_first[variable] / _second[variable];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gain(int variable, Triple objective) => PricingKernel.Gain(
        objective,
        this[variable] * (basis.StatusOf(variable) == VariableStatus.AtZero
            ? Math.CopySign(1, objective.Dot(this[variable]))
            : basis.Direction(variable)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsTied(int variable) =>
        _face.Holds(_first[variable] * basis.Direction(variable), _second[variable] * basis.Direction(variable));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(int variable)
    {
        if (_isListed[variable] || basis.Direction(variable) == 0)
            return;
        _isListed[variable] = true;
        _listed.Add(variable);
    }
}
