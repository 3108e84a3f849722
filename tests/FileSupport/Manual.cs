using System.Text.RegularExpressions;

namespace EffOpt.FileSupport;

/// <summary>A fenced block of a page.</summary>
/// <param name="Language">The first word after the fence.</param>
/// <param name="Source">The second word, if any: the file that the block is quoted from.</param>
/// <param name="Line">The page's line on which the text starts.</param>
/// <param name="Output">The <c>text</c> block that follows with nothing in between, if there is one.</param>
internal sealed record Block(string Language, string Source, string Text, int Line, string? Output);

/// <summary>The project's pages, read from the checkout so that a new one needs no entry anywhere.</summary>
internal static partial class Manual
{
    public static string Root { get; } = FindRoot();

    /// <summary>Every page, by its path from the root.</summary>
    public static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Concat(Directory.GetDirectories(Path.Combine(Root, "samples")).SelectMany(sample => Directory.GetFiles(sample, "*.md")))
            .Select(FromRoot).Order(StringComparer.Ordinal).Prepend("README.md");

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path)).ReplaceLineEndings("\n");

    public static IEnumerable<Block> Blocks(string markdown) => Fence().Matches(markdown).Select(match => new Block(
        match.Groups["language"].Value,
        match.Groups["source"].Value,
        match.Groups["text"].Value,
        markdown.AsSpan(0, match.Groups["text"].Index).Count('\n') + 1,
        match.Groups["output"].Success ? match.Groups["output"].Value : null));

    /// <summary>The page's links into the project, each as a path from the root and an anchor, which may be empty.</summary>
    public static IEnumerable<(string Path, string Anchor)> Links(string page) =>
        from link in Link().Matches(Prose(page))
        let path = link.Groups["path"].Value
        select (path == "" ? page : FromRoot(Path.Combine(Root, page, "..", path)), link.Groups["anchor"].Value);

    public static string Prose(string page) => Fence().Replace(Read(page), "");

    /// <summary>Whether some output is what a page shows, where <c>...</c> stands for anything.</summary>
    public static bool Shows(string shown, string output) => Regex.IsMatch(
        TrimLines(output), $@"\A{string.Join(".*", TrimLines(shown).Split("...").Select(Regex.Escape))}\z", RegexOptions.Singleline);

    /// <summary>Runs an example in a new folder that holds the manual's input files. The current folder is the whole process's.</summary>
    public static void InExampleFolder(Action run)
    {
        string before = Environment.CurrentDirectory;
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            foreach (string file in Directory.GetFiles(Path.Combine(Root, "docs", "examples")))
                File.Copy(file, Path.Combine(folder.FullName, Path.GetFileName(file)));
            Environment.CurrentDirectory = folder.FullName;
            run();
        }
        finally
        {
            Environment.CurrentDirectory = before;
            folder.Delete(recursive: true);
        }
    }

    private static string TrimLines(string text) => string.Join('\n', text.TrimEnd().Split('\n').Select(line => line.TrimEnd()));

    private static string FromRoot(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "EffOpt.Gen.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
        return folder.FullName;
    }

    [GeneratedRegex(
        @"^ *```(?<language>\S*) *(?<source>\S*)\n(?<text>(?>.*?(?=^ *```$))) *```\n(?=\n*```(?:text|json)\n(?<output>.*?)^```$)?",
        RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?<path>[^):#\s]*)(?:#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();
}
