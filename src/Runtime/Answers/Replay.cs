using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;
using EffOpt.Sweeping;

namespace EffOpt.Answers;

/// <summary>
/// Rebuilds a frontier's plans from its basis changes, and rechecks each. It stays at the last basis that it visited, so reading
/// the points in order repeats the sweep's exchanges and no search. Callers lock it.
/// </summary>
internal sealed class Replay
{
    // A stage is always reached from the last multiple of this, one stage at a time. So it rounds the same way at every reading.
    private const int StagesBetweenAnchors = 32;

    private readonly FrontierRecord _record;
    private readonly PreparedProblem _prepared;
    private readonly SparseSimplex _simplex;
    private readonly OptimalityCheck _optimality = new();
    private readonly VariableStatus[] _statuses;
    private readonly double[] _values, _otherValues, _prices;

    // The stage at which the simplex stands, or −1, and the place in the logs that the statuses are those of.
    private int _stage = -1, _log = -1, _logLength;

    public Replay(FrontierRecord record)
    {
        var meter = new Meter();
        meter.Start(SolveOptions.Default, CancellationToken.None);
        _record = record;
        _simplex = new SparseSimplex(meter);
        _prepared = new PreparedProblem(meter);
        _prepared.Prepare(Source, record.Treatment, record.CountsLooseLimits);
        ScaledProgram program = _prepared.Program;
        _statuses = new VariableStatus[program.Variables];
        _values = new double[program.Columns];
        _otherValues = new double[program.Columns];
        _prices = new double[program.Rows];
    }

    private LinearProgram Source => _record.Problem.Program;

    /// <exception cref="ArithmeticException">
    /// No attempt gives a plan that keeps the constraints and has the frontier's criteria.
    /// </exception>
    public double[] Values(PlanRecipe recipe)
    {
        double[] values = GC.AllocateUninitializedArray<double>(Source.Columns);
        foreach (Care care in (ReadOnlySpan<Care>)[Care.Step, Care.Refine, Care.Solve])
        {
            Triple totals = Locate(recipe, care);
            _prepared.RestoreValues(Source, _values, values);
            if (new RowAllowance(Source, _prepared.Scaling, values).AllHold() && HasCriteria(values, totals))
                return values;
        }

        throw _record.Failure();
    }

    /// <exception cref="ArithmeticException">No attempt gives prices that show the plan to be efficient.</exception>
    public PlanSheet Sheet(PlanRecipe recipe)
    {
        double[] values = recipe.Values;
        Blend blend = _prepared.BlendOf(recipe.Weights);
        foreach (Care care in (ReadOnlySpan<Care>)[Care.Step, Care.Solve])
        {
            var sheet = new PlanSheet(Source);
            values.CopyTo(sheet.Values);
            Visit(recipe.PriceStage, care, recipe.Weights);
            _simplex.Objective = recipe.Weights;
            _simplex.ReadPrices(_prices);
            sheet.Complete(Source, _prepared, _prices, blend);
            if (!_optimality.Confirms(Source, _prepared, blend, sheet))
                continue;
            sheet.Tidy(Source, _prepared, blend);
            return sheet;
        }

        throw _record.Failure();
    }

    /// <returns>The objectives' scaled values there, as the sweep found them.</returns>
    private Triple Locate(PlanRecipe recipe, Care care)
    {
        Triple totals = ReadVertex(recipe.Stage, care, _values);
        if (recipe.Ray is { } ray)
        {
            AddMultipleKernel.Run(_values, ray.Direction, recipe.Distance);
            totals += ray.Rates * recipe.Distance;
        }

        if (recipe.Towards < 0)
            return totals;
        Triple other = ReadVertex(recipe.Towards, care, _otherValues);
        for (int column = 0; column < _values.Length; column++)
            _values[column] += recipe.Distance * (_otherValues[column] - _values[column]);
        return totals + ((other + (totals * -1)) * recipe.Distance);
    }

    private bool HasCriteria(double[] values, Triple totals)
    {
        for (int criterion = 0; criterion < Source.CriterionCount; criterion++)
        {
            double factor = _prepared.Scaling.ObjectiveFactor[criterion];
            LinearObjective objective = Source.Objectives[criterion] with { Constant = 0 };
            double miss = Math.Abs((objective.ValueAt(values) * factor) - totals[criterion]);
            if (!(miss <= Tolerances.RecheckAbsolute * (1 + Math.Abs(totals[criterion])))
                && !(miss <= RoundingIn(objective, values) * Math.Abs(factor)))
                return false;
        }

        return true;
    }

    private static double RoundingIn(LinearObjective objective, double[] values) =>
        Tolerances.LargeTermRounding * values.Select((value, column) => Math.Abs(value * objective.Coefficients[column])).Sum();

    private Triple ReadVertex(int stage, Care care, double[] values)
    {
        Stage[] stages = _record.Stages;
        double last = stage + 1 < stages.Length ? stages[stage + 1].Weight : _record.ClosingWeight;
        Visit(stage, care, Triple.AtWeight(Trace.Between(stages[stage].Weight, last)));
        _simplex.ReadValues(values);
        return stages[stage].Totals;
    }

    private void Visit(int stage, Care care, Triple weights)
    {
        if (care != Care.Step)
        {
            Jump(stage, Tolerances.TightFeasibility);
            _stage = -1;
            _simplex.Objective = weights;

            // Where so tight a solve fails, the recheck judges the basis as the sweep left it.
            if (care == Care.Solve && _simplex.SolveDual() != SimplexOutcome.Optimal)
                Jump(stage, Tolerances.Feasibility);
            _simplex.RefineValues();
            return;
        }

        int anchor = stage;
        while (anchor % StagesBetweenAnchors != 0 && _record.Stages[anchor - 1].Log == _record.Stages[stage].Log)
            anchor--;
        if (_stage < anchor || _stage > stage)
            Jump(_stage = anchor, Tolerances.Feasibility);
        while (_stage < stage)
        {
            _simplex.SetBasis(StatusesAt(++_stage));
            _simplex.Settle();
        }
    }

    private void Jump(int stage, double tolerance)
    {
        _simplex.Load(_prepared.Program, tolerance);
        _simplex.SetBasis(StatusesAt(stage));
        _simplex.RefineValues();
    }

    private VariableStatus[] StatusesAt(int index)
    {
        Stage stage = _record.Stages[index];
        BasisLog log = _record.Logs[stage.Log];
        if (_log != stage.Log)
        {
            log.Checkpoint.CopyTo(_statuses);
            (_log, _logLength) = (stage.Log, 0);
        }

        log.Replay(_statuses, _logLength, stage.LogLength);
        _logLength = stage.LogLength;
        return _statuses;
    }

    /// <summary>How a stage is reached: by updates, by fresh and stabler factors, or by solving again from those.</summary>
    private enum Care
    {
        Step,
        Refine,
        Solve,
    }
}
