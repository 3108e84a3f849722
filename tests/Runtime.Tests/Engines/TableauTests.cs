using System.Runtime.InteropServices;
using EffOpt.Control;
using EffOpt.Engines;
using EffOpt.Engines.Dense;
using EffOpt.Kernels;
using EffOpt.Presolving;
using EffOpt.TestModels;
using EffOpt.Tests.Support;

namespace EffOpt.Tests.Engines;

public class TableauTests
{
    [Fact]
    public void The_audit_sees_an_error_and_a_rebuild_takes_it_out()
    {
        var (meter, audit) = (new Meter(), new TableauAudit());
        var (prepared, tableau) = (new PreparedProblem(meter), new Tableau(meter));
        meter.Start(SolveOptions.Default, default);
        prepared.Prepare(GeneratedModels.Create("mixed-45x60").ToProblem().Program, Treatment.Scaled);
        tableau.Load(prepared.Program, Tolerances.Feasibility);
        Assert.Equal(SimplexOutcome.Optimal, new DenseDualSimplex(tableau, meter).Run(Triple.OnlyFirst, isCold: true, StopRule.Never));
        Assert.InRange(audit.Error(tableau), 0, Tolerances.TableauError);
        double optimum = tableau.Totals.First;

        MemoryMarshal.GetReference(tableau.Costs.First[7..]) += 1e-6;
        MemoryMarshal.GetReference(tableau.MovingAt(tableau.Column).Values[3..]) += 1e-6;
        Assert.InRange(audit.Error(tableau), 1e-9, 1e-5);

        tableau.Rebuild();
        Assert.InRange(audit.Error(tableau), 0, Tolerances.TableauError);
        Near.Equal(optimum, tableau.Totals.First, "The rebuilt vertex's value");
    }
}
