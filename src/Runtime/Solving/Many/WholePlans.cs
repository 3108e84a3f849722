using EffOpt.Answers;
using EffOpt.Control;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.Problems;

namespace EffOpt.Solving.Many;

/// <summary>
/// Rechecks plans whose criteria depend on integer variables alone. With those fixed nothing changes a criterion, so no constraint
/// has a price and any weights will do. They are given as equal.
/// </summary>
internal sealed class WholePlans(LinearProgram program)
{
    public double[] Weights { get; } = [.. Enumerable.Repeat(1.0 / program.CriterionCount, program.CriterionCount)];

    /// <summary>Null if the plan breaks a constraint.</summary>
    public PlanSheet? Read(double[] plan)
    {
        var meter = new Meter();
        meter.Start(SolveOptions.Default, CancellationToken.None);
        var prepared = new PreparedProblem(meter);
        prepared.Prepare(program, Treatment.Scaled);
        var sheet = new PlanSheet(program);
        plan.CopyTo(sheet.Values);
        sheet.Complete(program, prepared, new double[program.Rows], new Blend(Triple.OnlyFirst, default, 1) { AllUser = Weights });
        return sheet.IsFeasible ? sheet : null;
    }
}
