using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Sparse;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Sweeping;

namespace EffOpt.Answers;

/// <summary>
/// Rebuilds a frontier's plans from its basis changes. It stays at the last basis that it visited, so reading the points
/// in order repeats the sweep's exchanges and no search. Callers lock it.
/// </summary>
internal sealed class Replay
{
    private readonly FrontierRecord _record;
    private readonly PreparedProblem _prepared;
    private readonly SparseSimplex _simplex;
    private readonly VariableStatus[] _statuses;
    private readonly double[] _values, _otherValues, _prices;
    private int _log = -1, _logLength;

    public Replay(FrontierRecord record)
    {
        var meter = new Meter();
        meter.Start(SolveOptions.Default, CancellationToken.None);
        (_record, _prepared, _simplex) = (record, new PreparedProblem(meter), new SparseSimplex(meter));
        _prepared.Prepare(record.Problem.Program, record.Treatment);
        ScaledProgram program = _prepared.Program;
        _simplex.Load(program, Tolerances.Feasibility);
        (_statuses, _values, _otherValues, _prices) = (new VariableStatus[program.Variables], new double[program.Columns], new double[program.Columns], new double[program.Rows]);
    }

    /// <summary>Keeps the newest plan's numbers alive between reads.</summary>
    public double[]? LastRead { get; set; }

    public double[] Values(PlanRecipe recipe)
    {
        Locate(recipe);
        double[] values = GC.AllocateUninitializedArray<double>(_record.Problem.Program.Columns);
        _prepared.RestoreValues(_record.Problem.Program, _values, values);
        return values;
    }

    public PlanSheet Sheet(PlanRecipe recipe)
    {
        var sheet = new PlanSheet(_record.Problem.Program);
        recipe.Values.CopyTo(sheet.Values);
        Visit(recipe.PriceStage);
        _simplex.Objective = recipe.Weights;
        _simplex.ReadPrices(_prices);
        Blend blend = _prepared.BlendOf(recipe.Weights);
        sheet.Complete(_record.Problem.Program, _prepared, _prices, blend);
        sheet.Tidy(_record.Problem.Program, _prepared, blend);
        return sheet;
    }

    private void Locate(PlanRecipe recipe)
    {
        ReadVertex(recipe.Stage, _values);
        if (recipe.Ray is { } ray)
            AddMultipleKernel.Run(_values, ray.Direction, recipe.Distance);
        if (recipe.Towards < 0)
            return;
        ReadVertex(recipe.Towards, _otherValues);
        for (int column = 0; column < _values.Length; column++)
            _values[column] += recipe.Distance * (_otherValues[column] - _values[column]);
    }

    private void ReadVertex(int stage, double[] values)
    {
        Visit(stage);
        _simplex.ReadValues(values);
    }

    private void Visit(int index)
    {
        Stage stage = _record.Stages[index];
        BasisLog log = _record.Logs[stage.Log];
        bool isFar = _log != stage.Log;
        if (isFar)
        {
            log.Checkpoint.CopyTo(_statuses);
            (_log, _logLength) = (stage.Log, 0);
        }

        log.Replay(_statuses, _logLength, stage.LogLength);
        _logLength = stage.LogLength;
        _simplex.SetBasis(_statuses);
        if (isFar)
            _simplex.RefineValues();
    }
}
