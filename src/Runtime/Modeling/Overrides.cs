using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Tells whether a class that the generator never saw, such as a proxy, has an implementation of its own.</summary>
internal sealed class Overrides
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly Dictionary<(Type, Type, string), bool> _known = [];

    /// <summary>Whether a class between the two may implement the method. Native code keeps no list of methods, so there it may.</summary>
    public bool Any(Type actual, Type ancestor, string method)
    {
        if (!_known.TryGetValue((actual, ancestor, method), out bool found))
        {
            found = !RuntimeFeature.IsDynamicCodeSupported;
            for (Type? level = actual; !found && level is not null && level != ancestor; level = level.BaseType)
                found = Declares(level, method);
            _known[(actual, ancestor, method)] = found;
        }

        return found;
    }

    public void Clear() => _known.Clear();

    // An explicit implementation's name starts with that of its interface.
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Trimming keeps every override that can run.")]
    private static bool Declares(Type type, string method) =>
        type.GetMethods(Declared).Any(own => own.Name == method || own.Name.EndsWith("." + method, StringComparison.Ordinal));
}
