using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Text.RegularExpressions;

namespace Headroom.EndToEnd.Tests.Folders;

/// <summary>A file's use of a type. Both paths start at the project's folder.</summary>
internal sealed record TypeUse(string File, string Type, string DeclaredIn);

/// <summary>Tells which file of a project uses which, from its assembly and its PDB.</summary>
internal static partial class ProjectSources
{
    // The portable PDB format lists under this id the files of a type that has no method body.
    private static readonly Guid TypeDefinitionDocuments = new("932E74BC-DBA9-4478-8D46-0F32A7BAB3D3");

    public static List<string> Files(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
            .Where(file => Path.GetExtension(file) is ".cs" or ".razor" && file.Split('/')[0] is not ("bin" or "obj")),
    ];

    public static List<TypeUse> Uses(string folder, Assembly assembly)
    {
        var files = Files(folder);
        var homes = Homes(assembly, Path.GetFileName(folder), files);
        var compiled =
            from type in assembly.GetTypes()
            from used in UsedTypes.Of(type)
            from home in homes[used]
            from file in homes[UsedTypes.Outermost(type)]
            select new TypeUse(file, used.Name, home);

        // The compiler copies a constant's value to where it is used, so only the source shows that use.
        var constants = assembly.GetTypes().SelectMany(type => type.GetFields(UsedTypes.Declared)).Where(field => field.IsLiteral)
            .ToLookup(field => $"{field.DeclaringType.Name}.{field.Name}", field => UsedTypes.Outermost(field.DeclaringType));
        var copied =
            from file in files
            from line in File.ReadLines(Path.Combine(folder, file))
            where !line.TrimStart().StartsWith("//", StringComparison.Ordinal)
            from access in MemberAccess().Matches(line)
            from used in constants[access.Groups[1].Value]
            from home in homes[used]
            select new TypeUse(file, used.Name, home);

        return [.. compiled.Concat(copied).Distinct()];
    }

    private static ILookup<Type, string> Homes(Assembly assembly, string project, List<string> files)
    {
        using var symbols = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(Path.ChangeExtension(assembly.Location, "pdb")));
        var pdb = symbols.GetMetadataReader();
        var sources = pdb.Documents.ToDictionary(document => document, document => Source(pdb.GetString(pdb.GetDocument(document).Name)));
        var homes =
            from type in assembly.GetTypes()
            from document in Documents(pdb, type)
            where sources[document] is not null
            select (Type: UsedTypes.Outermost(type), File: sources[document]);
        return homes.Distinct().ToLookup(home => home.Type, home => home.File);

        // A Razor component's code is generated into a file whose path ends like the component's own.
        string Source(string path)
        {
            path = path.Replace('\\', '/');
            return files.Where(file => Path.GetFileName(file) != "_Imports.razor").FirstOrDefault(file =>
                path.EndsWith($"/{project}/{file}", StringComparison.Ordinal)
                || path.EndsWith($"RazorSourceGenerator/{file.Replace('.', '_')}.g.cs", StringComparison.Ordinal));
        }
    }

    private static IEnumerable<DocumentHandle> Documents(MetadataReader pdb, Type type)
    {
        foreach (var method in type.GetMembers(UsedTypes.Declared).OfType<MethodBase>())
        {
            var handle = (MethodDefinitionHandle)MetadataTokens.EntityHandle(method.MetadataToken);
            foreach (var point in pdb.GetMethodDebugInformation(handle).GetSequencePoints())
                yield return point.Document;
        }

        var notes = pdb.GetCustomDebugInformation(MetadataTokens.EntityHandle(type.MetadataToken)).Select(pdb.GetCustomDebugInformation);
        foreach (var note in notes.Where(note => pdb.GetGuid(note.Kind) == TypeDefinitionDocuments))
        {
            var rows = pdb.GetBlobReader(note.Value);
            while (rows.RemainingBytes > 0)
                yield return MetadataTokens.DocumentHandle(rows.ReadCompressedInteger());
        }
    }

    [GeneratedRegex(@"\b(?=([A-Z]\w*\.\w+))")]
    private static partial Regex MemberAccess();
}
