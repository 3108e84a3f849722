namespace EffOpt.Engines;

/// <summary>A basis with its edge weights, to which a <see cref="Simplex"/> can go back after trying something.</summary>
internal sealed class Bookmark
{
    public VariableStatus[] Statuses = [];

    /// <summary>By variable. Only those of the basic ones mean anything.</summary>
    public double[] EdgeWeights = [];

    public int Variables;
}
