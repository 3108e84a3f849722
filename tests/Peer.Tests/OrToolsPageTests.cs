using EffOpt.Peer.Tests.Examples;
using OrToolsExamples;

namespace EffOpt.Peer.Tests;

/// <summary>The examples of docs/or-tools.md compile, and the two solvers agree on them.</summary>
public class OrToolsPageTests
{
    private static readonly double[] Supply = [60, 50], Demand = [30, 25, 20];
    private static readonly double[,] Price = { { 4, 6, 9 }, { 7, 8, 10 } }, Co2 = { { 5, 6, 4 }, { 1, 2, 3 } };

    [Theory]
    [InlineData(1000)]
    [InlineData(300)]
    [InlineData(190)]
    public void Both_find_the_same_cost_under_a_cap(double cap) =>
        Assert.Equal(WithOrTools.Cheapest(Supply, Demand, Price, Co2, cap)!.Value, WithEffOpt.FromClass(Supply, Demand, Price, Co2, cap)!.Value, 1e-7);

    [Fact]
    public void Neither_meets_a_cap_that_is_too_low()
    {
        Assert.Null(WithOrTools.Cheapest(Supply, Demand, Price, Co2, 179));
        Assert.Null(WithEffOpt.FromClass(Supply, Demand, Price, Co2, 179));
    }

    [Fact]
    public void The_builder_s_example_makes_seven_tables() => Assert.Equal(7 * 70, WithEffOpt.FromBuilder(), 1e-9);
}
