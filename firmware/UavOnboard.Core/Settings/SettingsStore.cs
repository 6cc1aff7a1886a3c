using System;
using UavOnboard.Mavlink;
using UavOnboard.Ports;

namespace UavOnboard.Settings;

/// <summary>
/// Keeps the settings in storage slots 0 and 1. A save goes to the slot not in use, so a power cut leaves the last save
/// whole. Records are found by name, so releases can add, drop and reorder settings. docs/settings.md gives the format.
/// </summary>
public sealed class SettingsStore
{
    /// <summary>The most records in a slot of this version, whichever release wrote it.</summary>
    public const int MaxRecords = 80;

    private const int Version = 1;
    private const int CountAt = 3;
    private const int GenerationAt = 4;
    private const int HeaderBytes = 8;
    private const int KeyBytes = 4;
    private const int RecordBytes = 8;
    private const int HashBytes = 4;
    private const int RecordsEnd = HeaderBytes + (SettingValues.Count * RecordBytes);

    // 32-bit FNV-1a, which needs no table.
    private const int HashBasis = unchecked((int)2166136261);
    private const int HashPrime = 16777619;

    private readonly IStorage _storage;
    private readonly SettingValues _values;
    private readonly byte[] _image = new byte[RecordsEnd + HashBytes];
    private int _slotInUse = 1;
    private int _generation;
    private bool _isImageUnwritten;

    /// <summary>Call <see cref="Load"/> before <see cref="Save"/>.</summary>
    public SettingsStore(IStorage storage, SettingValues values)
    {
        _storage = storage;
        _values = values;
    }

    /// <summary>Puts the newest whole save into force, over the defaults.</summary>
    public LoadResult Load()
    {
        try
        {
            return LoadNewest();
        }
        finally
        {
            LayOutImage();
        }
    }

    /// <summary>Takes the present values as the ones to store, unless TRIAL is 1.</summary>
    public void Capture()
    {
        if (_values.GetWhole(Setting.Trial) == 1)
        {
            return;
        }

        for (int row = 0; row < SettingValues.Count; row++)
        {
            int at = HeaderBytes + (row * RecordBytes) + KeyBytes;
            double value = _values.Get((Setting)row);
            if (BitConverter.ToSingle(_image, at) != value)
            {
                LittleEndian.PutFloat(_image, at, (float)value);
                _isImageUnwritten = true;
            }
        }
    }

    /// <summary>Captures the values and stores them, unless they are stored already. False when the write failed.</summary>
    public bool Save()
    {
        Capture();
        if (!_isImageUnwritten)
        {
            return true;
        }

        LittleEndian.PutInt32(_image, GenerationAt, _generation + 1);
        LittleEndian.PutInt32(_image, RecordsEnd, Hash(_image, RecordsEnd));
        if (!_storage.Write(1 - _slotInUse, _image, RecordsEnd + HashBytes))
        {
            return false;
        }

        _slotInUse = 1 - _slotInUse;
        _generation++;
        _isImageUnwritten = false;
        return true;
    }

    private static int Key(string name)
    {
        int hash = HashBasis;
        for (int i = 0; i < name.Length; i++)
        {
            hash = (hash ^ name[i]) * HashPrime;
        }

        return hash;
    }

    private LoadResult LoadNewest()
    {
        // Another release may have stored more records than this one keeps room for.
        byte[] image = new byte[HeaderBytes + (MaxRecords * RecordBytes) + HashBytes];
        LoadResult result = LoadResult.Empty;
        bool isFound = false;
        for (int slot = 0; slot < 2; slot++)
        {
            int length = _storage.Read(slot, image);
            int generation = BitConverter.ToInt32(image, GenerationAt);
            if (length > 0 && !IsWhole(image, length))
            {
                result = LoadResult.Unreadable;
            }
            else if (length > 0 && (!isFound || generation - _generation > 0))
            {
                isFound = true;
                _slotInUse = slot;
                _generation = generation;
            }
        }

        if (!isFound)
        {
            return result;
        }

        if (!IsWhole(image, _storage.Read(_slotInUse, image)))
        {
            return LoadResult.Unreadable;
        }

        // One limit of a pair may be refused until the other has moved.
        bool isAllAccepted = Apply(image) || Apply(image);
        _values.Set(Setting.Trial, 0);
        if (isAllAccepted)
        {
            return LoadResult.Loaded;
        }

        _values.Set(Setting.Enable, 0);
        return LoadResult.PartlyRefused;
    }

    private static bool IsWhole(byte[] image, int length)
    {
        int end = HeaderBytes + (image[CountAt] * RecordBytes);
        return length >= end + HashBytes
            && image[0] == 'U' && image[1] == 'S' && image[2] == Version
            && BitConverter.ToInt32(image, end) == Hash(image, end);
    }

    private bool Apply(byte[] image)
    {
        bool isAllAccepted = true;
        int end = HeaderBytes + (image[CountAt] * RecordBytes);
        for (Setting setting = 0; setting < Setting.Count; setting++)
        {
            int key = Key(_values.Name(setting));
            for (int at = HeaderBytes; at < end; at += RecordBytes)
            {
                if (BitConverter.ToInt32(image, at) == key)
                {
                    isAllAccepted &= _values.Set(setting, BitConverter.ToSingle(image, at + KeyBytes)) == SetResult.Accepted;
                    break;
                }
            }
        }

        return isAllAccepted;
    }

    private void LayOutImage()
    {
        _image[0] = (byte)'U';
        _image[1] = (byte)'S';
        _image[2] = Version;
        _image[CountAt] = SettingValues.Count;
        for (int row = 0; row < SettingValues.Count; row++)
        {
            int at = HeaderBytes + (row * RecordBytes);
            LittleEndian.PutInt32(_image, at, Key(_values.Name((Setting)row)));
            LittleEndian.PutFloat(_image, at + KeyBytes, (float)_values.Get((Setting)row));
        }
    }

    private static int Hash(byte[] image, int end)
    {
        int hash = HashBasis;
        for (int i = 0; i < end; i++)
        {
            hash = (hash ^ image[i]) * HashPrime;
        }

        return hash;
    }
}
