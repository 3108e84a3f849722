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
    public bool Any(object receiver, Type ancestor, string method)
    {
        Type actual = receiver.GetType();
        if (!_known.TryGetValue((actual, ancestor, method), out bool found))
        {
            found = !RuntimeFeature.IsDynamicCodeSupported;
            Type? level = IsEntityProxy(receiver) ? actual.BaseType : actual;
            for (; !found && level is not null && level != ancestor; level = level.BaseType)
                found = Declares(level, method);
            _known[(actual, ancestor, method)] = found;
        }

        return found;
    }

    public void Clear() => _known.Clear();

    // Entity Framework's proxies override every virtual member, but only to load or to notify before they call the class's own.
    // A mock is made by the same library and may answer anything, so the interceptors decide.
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The type was made at run time, with this interface.")]
    private static bool IsEntityProxy(object receiver) => receiver.GetType() is { Assembly.IsDynamic: true } type
        && type.GetInterface("Castle.DynamicProxy.IProxyTargetAccessor")?.GetMethod("GetInterceptors")?.Invoke(receiver, null)
            is object[] interceptors
        && interceptors.All(next => next.GetType().Assembly.GetName().Name == "Microsoft.EntityFrameworkCore.Proxies");

    // An explicit implementation's name starts with that of its interface.
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Trimming keeps every override that can run.")]
    private static bool Declares(Type type, string method) =>
        type.GetMethods(Declared).Any(own => own.Name == method || own.Name.EndsWith("." + method, StringComparison.Ordinal));
}
