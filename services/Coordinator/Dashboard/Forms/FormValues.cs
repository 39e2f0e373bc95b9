using System.Globalization;
using System.IO.Compression;
using System.Numerics;
using System.Security.Cryptography;
using System.Text.Json;
using Headroom.Coordinator.Archives;
using Headroom.Coordinator.DailyCase;
using Headroom.Coordinator.Runs;
using Headroom.V1;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Dashboard.Forms;

/// <summary>Reads the fields that several forms share.</summary>
internal static class FormValues
{
    /// <summary>A value that is new each time a form is shown.</summary>
    public const string Once = "once";

    public const string CaseFiles = "case";
    public const string UseDailyCase = "use_daily_case";

    public static bool HasDailyCase(this HttpContext context) => context.RequestServices.GetService<DailySettings>() is not null;

    public static string Text(this IFormCollection form, string name) => form[name].ToString().Trim();

    /// <summary>An idempotency key: sending a form twice starts one run, and sending it again with other values starts another.</summary>
    public static string OnceKey(this IFormCollection form)
    {
        if (form.Text(Once).Length == 0)
        {
            return "";
        }

        var fields = form.Select(field => new[] { field.Key, field.Value.ToString() });
        var files = form.Files.Select(file => new[] { file.Name, file.FileName, Hash(file) });
        return Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(fields.Concat(files))));

        static string Hash(IFormFile file)
        {
            using var content = file.OpenReadStream();
            return Convert.ToHexStringLower(SHA256.HashData(content));
        }
    }

    /// <summary>Null for a blank.</summary>
    /// <exception cref="InputException">It is no such number.</exception>
    public static T? Number<T>(this IFormCollection form, string name)
        where T : struct, INumber<T>
    {
        var text = form.Text(name);
        return text.Length == 0 ? null
            : T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
            : throw new InputException(name, $"'{text}' is not a {(value is int ? "whole " : "")}number");
    }

    /// <returns>The case's id. Empty where the form holds no case.</returns>
    public static async Task<string> UploadCaseAsync(this IFormCollection form, IRunService runs, CancellationToken cancellation)
    {
        var files = form.Files.GetFiles(CaseFiles);
        if (files.Count == 0)
        {
            return "";
        }

        if (form.ContainsKey(UseDailyCase))
        {
            throw new InputException("case", "give a case or ask for the daily case, not both");
        }

        // A case has several files, so a single one is taken for an archive whatever its name.
        using var zip = files is [var only] && !only.FileName.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            ? only.OpenReadStream()
            : Zipped(files);
        return await runs.UploadAsync(new CaseContent { Case = CaseArchive.Read(zip) }, cancellation);
    }

    // Loose files then meet the same checks of names and sizes as an archive.
    private static MemoryStream Zipped(IEnumerable<IFormFile> files)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry(file.FileName, CompressionLevel.NoCompression).Open();
                file.CopyTo(entry);
            }
        }

        bytes.Position = 0;
        return bytes;
    }
}
