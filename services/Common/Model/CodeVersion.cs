using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace Headroom.Grid;

/// <summary>A stage's algorithm version, taken from its compiled code so that nobody has to remember to raise it.</summary>
internal static class CodeVersion
{
    private const int HexDigits = 12;

    /// <summary>Changes with the assembly, with any Headroom assembly under it, and with the version of any library that they use.</summary>
    public static string Of(Assembly stage)
    {
        var parts = new SortedSet<string>(StringComparer.Ordinal);
        Collect(stage, parts);
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts)));
        return Convert.ToHexStringLower(hash)[..HexDigits];
    }

    // The compiler is deterministic, so a module's id is a hash of what went into it.
    private static void Collect(Assembly assembly, SortedSet<string> parts)
    {
        if (!parts.Add(assembly.ManifestModule.ModuleVersionId.ToString()))
        {
            return;
        }

        foreach (var used in assembly.GetReferencedAssemblies())
        {
            if (used.Name?.StartsWith("Headroom.", StringComparison.Ordinal) == true)
            {
                Collect(Assembly.Load(used), parts);
            }
            else
            {
                parts.Add(used.FullName);
            }
        }
    }
}
