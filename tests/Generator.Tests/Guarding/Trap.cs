namespace EffOpt.Generator.Tests.Guarding;

/// <summary>Puts a trap's members in a class, and holds it to its <see cref="Outcome"/>.</summary>
internal static class Trap
{
    public const string Scalars = "[Variable(Max = 4)] public double X { get; set; } [Variable(Max = 4)] public double Y { get; set; }";

    public const string Array = "[Variable(Max = 4)] public double[] Q { get; } = new double[2];";

    public static void Ends(string outcome, string members, string others = "") => Assert.Equal(outcome, Outcome.Of(Build.Of($$"""
        using System.Collections.ObjectModel;
        using System.ComponentModel;
        using static EffOpt.Sense;
        public partial class M { {{members}} }
        {{others}}
        """)));
}
