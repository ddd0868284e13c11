"""The body of each workflow rule. ``netquarry step MODULE.FUNCTION`` runs one."""
