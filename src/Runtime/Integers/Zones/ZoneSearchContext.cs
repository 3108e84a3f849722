using EffOpt.Control;
using EffOpt.Integers.Search;

namespace EffOpt.Integers.Zones;

/// <summary>What all the searches of one problem's zones share.</summary>
/// <param name="program">The rows and the criteria.</param>
/// <param name="search">The parts and limits of each tree. Its incumbent is replaced.</param>
/// <param name="repair">Solves for the continuous columns of a plan, given the costs.</param>
/// <param name="meter">The call's.</param>
internal sealed class ZoneSearchContext(
    ZoneProgram program, SearchContext search, Func<double[], double[], Meter, double[]?> repair, Meter meter)
{
    public ZoneProgram Program => program;

    public SearchContext Search => search;

    public Func<double[], double[], Meter, double[]?> Repair => repair;

    public Meter Meter => meter;

    /// <summary>Is told each plan that any of them finds, perhaps on another thread.</summary>
    public Action<double[]>? OnPlan { get; set; }

    public long Nodes { get; set; }
}
