using System.IO.Compression;
using UavOnboard.SimHost.Fields.Formats;

namespace UavOnboard.SimHost.Fields;

/// <summary>Loads a field. The content decides the format, never the file's name.</summary>
internal static class FieldFile
{
    public const int MostBytes = 64 << 20;

    /// <param name="note">Hears everything that was assumed or left out.</param>
    public static Scenario Load(FieldRequest request, Action<string> note)
    {
        Scenario scenario;
        bool isGuess = false;
        var draft = new FieldDraft(request);
        try
        {
            (string text, isGuess) = TextDecoder.Decode(ReadBytes(request.Path), request.EncodingName);
            Read(text, draft);
            scenario = ScenarioBuilder.Build(draft);
            if (isGuess)
            {
                TextDecoder.NoteGuess(draft);
            }
        }
        catch (UserException fault)
        {
            string hint = isGuess ? " The file is not Unicode, so it may need --encoding." : "";
            throw new UserException($"{request.Path}: {fault.Message}{hint}", fault);
        }

        foreach ((string key, string value) in request.Overrides)
        {
            ScenarioKeys.Set(scenario.Parameters, key, value);
        }

        ScenarioKeys.CheckTogether(scenario.Parameters);
        draft.Notes.ForEach(text => note($"{request.Path}: {text}"));
        return scenario;
    }

    private static void Read(string text, FieldDraft draft)
    {
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        if (start.IsEmpty)
        {
            throw new UserException("the file is empty.");
        }

        if (JsonSource.Starts(start))
        {
            using var json = new JsonSource(text);
            Action<JsonSource, FieldDraft> read = GeoJsonReader.Recognises(json) ? GeoJsonReader.Read : ScenarioJson.Read;
            read(json, draft);
        }
        else if (start[0] == '<')
        {
            KmlReader.Read(text, draft);
        }
        else
        {
            TableReader.Read(text, draft);
        }
    }

    private static byte[] ReadBytes(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            byte[] bytes = ReadLimited(file);
            return bytes.AsSpan().StartsWith("PK\x03\x04"u8) ? Unzip(bytes) : bytes;
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentException or InvalidDataException)
        {
            throw new UserException(
                fault switch
                {
                    _ when Directory.Exists(path) => "this is a folder, not a file.",
                    FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file.",
                    UnauthorizedAccessException => "permission to read it is denied.",
                    InvalidDataException => "the archive is damaged.",
                    _ => fault.Message,
                },
                fault);
        }
    }

    /// <summary>Google Earth saves KML zipped, as KMZ.</summary>
    private static byte[] Unzip(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var maps = archive.Entries.Where(entry => entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase)).ToList();
        if (maps is not [var kml])
        {
            throw new UserException("this is a workbook or an archive. Save the table of devices as CSV.");
        }

        using Stream content = kml.Open();
        return ReadLimited(content);
    }

    /// <summary>Also bounds a pipe or an archive's entry, whose length is not known beforehand.</summary>
    private static byte[] ReadLimited(Stream source)
    {
        using var content = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count = source.Read(block); count > 0; count = source.Read(block))
        {
            content.Write(block, 0, count);
            if ((source.CanSeek && source.Length > MostBytes) || content.Length > MostBytes)
            {
                throw new UserException($"the file is larger than {MostBytes >> 20} MiB, which is the limit.");
            }
        }

        return content.ToArray();
    }
}
