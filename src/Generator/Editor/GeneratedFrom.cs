using System.Runtime.CompilerServices;

namespace EffOpt.Generator.Editor;

/// <summary>The versions of files that the generator has run on, and whose diagnostics it has therefore reported itself.</summary>
internal static class GeneratedFrom
{
    // Weak keys, so that an editor's old versions can be collected.
    private static readonly ConditionalWeakTable<object, object> Seen = new();

    public static bool Has(SyntaxTree tree) => Seen.TryGetValue(tree, out _);

    public static void Add(Compilation compilation)
    {
        if (Seen.TryGetValue(compilation, out _))
            return;
        foreach (SyntaxTree tree in compilation.SyntaxTrees)
            Seen.GetOrCreateValue(tree);
        Seen.GetOrCreateValue(compilation);
    }
}
